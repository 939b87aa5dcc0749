// `owned` is visible in every program.
// This module exists so that `use OwnedObject` works.
