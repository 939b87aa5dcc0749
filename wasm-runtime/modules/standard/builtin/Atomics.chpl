// Atomic variables are visible in every program.
// This module exists so that `use Atomics` works.
