/* The specifier of a `dimensionalDist2D` dimension whose blocks go to the locales in turn. */

public use DimensionalDist2D;

record BlockCyclicDim {
  const numLocales: int;
  const lowIdx: int;
  const blockSize: int;
}
