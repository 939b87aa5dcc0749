// The GPU attributes are visible in every program.
// This module exists so that `use AutoGpu` works.
