// The operators on numbers are visible in every program.
// This module exists so that `use ChapelBase` works.
