// The error classes, `halt`, `assert` and `exit` are visible in every program.
// This module exists so that `use Errors` works.
