// `abs`, `min`, `max`, `sqrt` and their kin are visible in every program.
// This module exists so that `use AutoMath` works.
