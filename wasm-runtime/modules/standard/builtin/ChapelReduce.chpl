// Reductions and scans are visible in every program.
// This module exists so that `use ChapelReduce` works.
