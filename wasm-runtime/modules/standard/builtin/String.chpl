// Strings are visible in every program.
// This module exists so that `use String` works.
