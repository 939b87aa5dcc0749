/* The specifier of a `dimensionalDist2D` dimension of which each locale has a copy. */

public use DimensionalDist2D;

record ReplicatedDim {
  const numLocales: int;
}
