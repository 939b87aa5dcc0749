// `shared` is visible in every program.
// This module exists so that `use SharedObject` works.
