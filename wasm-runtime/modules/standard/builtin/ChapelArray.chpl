// Arrays are visible in every program.
// This module exists so that `use ChapelArray` works.
