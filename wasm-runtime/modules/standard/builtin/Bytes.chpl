// The type `bytes` is visible in every program.
// This module exists so that `use Bytes` works.
