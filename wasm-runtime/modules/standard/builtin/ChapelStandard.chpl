// The language's own types and procedures are visible in every program.
// This module exists so that `use ChapelStandard` works.
