/* The specifier of a `dimensionalDist2D` dimension that is divided into one block for each locale. */

public use DimensionalDist2D;

record BlockDim {
  type idxType = int;
  const numLocales: int;
  const boundingBox: range(idxType);

  proc init(numLocales: int, boundingBox: range(?), type idxType = boundingBox.idxType) {
    this.idxType = idxType;
    this.numLocales = numLocales;
    this.boundingBox = boundingBox.lowBound: idxType..boundingBox.highBound: idxType;
  }

  proc init(numLocales: int, boundingBoxLow, boundingBoxHigh, type idxType = boundingBoxLow.type) {
    this.init(numLocales, boundingBoxLow..boundingBoxHigh, idxType);
  }
}
