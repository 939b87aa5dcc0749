// The procedures that ask about types are visible in every program.
// This module exists so that `use Types` works.
