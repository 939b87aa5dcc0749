// Products of vectors and matrices. A result takes its indices from the operands' outer dimensions.

private use LinearAlgebraBasics, LinearAlgebraMatrix;

private proc productType(const A: [], const B: []) type {
  var a: A.eltType, b: B.eltType;
  return (a * b).type;
}

proc dot(A: [], B: []) where isDenseArr(A) && isDenseArr(B) {
  if A.rank == 1 && B.rank == 1 then return inner(A, B);
  else if B.rank == 1 then return matrixTimesVector(A, B);
  else if A.rank == 1 then return vectorTimesMatrix(A, B);
  else return matrixTimesMatrix(A, B);
}

proc dot(A: [], b: numeric) where isDenseArr(A) {
  var result = A * b;
  return result;
}

proc dot(a: numeric, B: []) where isDenseArr(B) do return dot(B, a);

proc _array.dot(A: []) where isDenseArr(this) do return multiply(this, A);
proc _array.dot(a: numeric) where isDenseArr(this) do return multiply(this, a);

/* Inside the methods, `dot` names themselves. */
private inline proc multiply(const A, const B) do return dot(A, B);

/* Neither vector is conjugated. */
proc inner(const ref A: [], const ref B: []) {
  requireRank(A, 1, "inner");
  requireRank(B, 1, "inner");
  if A.size != B.size then halt("Mismatched size in inner multiplication");
  return + reduce (A * B);
}

proc outer(A: [], B: []) {
  requireRank(A, 1, "outer");
  requireRank(B, 1, "outer");
  var result: [A.dim(0), B.dim(0)] productType(A, B);
  forall (i, j) in result.domain with (ref result) do result[i, j] = A[i] * B[j];
  return result;
}

proc cross(A: [], B: []) {
  requireRank(A, 1, "cross");
  requireRank(B, 1, "cross");
  if A.size != 3 || B.size != 3 then halt("cross() expects arrays of 3 elements");
  inline proc term(i: int, j: int) do return A[indexAt(A.dim(0), i % 3)] * B[indexAt(B.dim(0), j % 3)];
  var result: [A.domain] productType(A, B);
  for (x, k) in zip(result, 0..) do x = term(k + 1, k + 2) - term(k + 2, k + 1);
  return result;
}

proc kron(A: [], B: []) {
  requireRank(A, 2, "kron");
  requireRank(B, 2, "kron");
  const rows = B.dim(0).size, cols = B.dim(1).size;
  var result: [0..<A.dim(0).size * rows, 0..<A.dim(1).size * cols] productType(A, B);
  forall (i, j) in result.domain with (ref result) do
    result[i, j] = A[indexAt(A.dim(0), i / rows), indexAt(A.dim(1), j / cols)] *
                   B[indexAt(B.dim(0), i % rows), indexAt(B.dim(1), j % cols)];
  return result;
}

proc matPow(A: [], b: numeric) {
  if !isIntegralType(b.type) then compilerError("matPow only supports powers of an integral type");
  requireSquare(A, "matPow");
  if b < 0 then halt("matPow only supports powers that are not negative");
  var result = if b == 0 then eye(A.domain, A.eltType) else Matrix(A);
  for bit in 0..<63 - __primitive("clz", b: uint): int by -1 {
    result = dot(result, result);
    if (b: uint >> bit & 1) != 0 then result = dot(result, A);
  }
  return result;
}

private proc matrixTimesVector(const A: [], const x: []) {
  if A.dim(1).size != x.size then halt("Mismatched shape in matrix-vector multiplication");
  var result: [A.dim(0)] productType(A, x);
  serial A.size < chpl_parallelThreshold do
    forall i in A.dim(0) with (ref result) {
      var sum: result.eltType;
      for (j, k) in zip(A.dim(1), x.dim(0)) do sum += A[i, j] * x[k];
      result[i] = sum;
    }
  return result;
}

private proc vectorTimesMatrix(const x: [], const A: []) {
  if A.dim(0).size != x.size then halt("Mismatched shape in matrix-vector multiplication");
  var result: [A.dim(1)] productType(x, A);
  param strip = 512;
  const cols = A.dim(1);
  forall first in 0..<cols.size by strip with (ref result) do
    for (factor, i) in zip(x, A.dim(0)) do
      foreach step in first..<min(first + strip, cols.size) with (ref result) do
        result[indexAt(cols, step)] += factor * A[i, indexAt(cols, step)];
  return result;
}

// Two matrices. The innermost loop adds multiples of 4 rows of B to 2 rows of the product, as vectors along the rows.
// Its 8 factors stay in registers; x64 has too few for a larger tile. Every sum is taken in the order of plain loops.

private param tileRows = 2, tileDepth = 4;

/* A tile's rows stay in the first-level cache, and a block of B in the second, while a block of A's rows is done. */
private param blockRows = 64, blockDepth = 64, blockWidth = 512;

/* Below this size in any dimension, copying costs more than it gains. */
private param tilingFrom = 8;

private proc matrixTimesMatrix(const A: [], const B: []) {
  if A.dim(1).size != B.dim(0).size then halt("Mismatched shape in matrix-matrix multiplication");
  var C: [A.dim(0), B.dim(1)] productType(A, B);
  if isNumericType(C.eltType) {
    if min(A.dim(0).size, A.dim(1).size, B.dim(1).size) >= tilingFrom {
      multiplyInTiles(C, A, B);
      return C;
    }
  }
  serial A.size * B.dim(1).size < chpl_parallelThreshold do
    forall i in A.dim(0) with (ref C) do
      for (aColumn, bRow) in zip(A.dim(1), B.dim(0)) do
        for j in B.dim(1) do C[i, j] += A[i, aColumn] * B[bRow, j];
  return C;
}

private inline proc roundUp(count: int, unit: int): int do return (count + unit - 1) / unit * unit;

/* Copies row i of `A` into a row of the workspace. */
private proc loadRow(row, const A: [], i: int) {
  const from = indexAt(A.dim(0), i), cols = A.dim(1);
  foreach j in 0..<cols.size do row[j] = A[from, indexAt(cols, j)]: row[0].type;
}

/* The operands are copied, which makes their rows contiguous and pads them with zeros to whole tiles. */
private proc multiplyInTiles(ref C: [], const A: [], const B: []) {
  type t = C.eltType;
  const rows = A.dim(0).size, depth = B.dim(0).size, cols = B.dim(1).size;
  // Rows that lay a power of 2 apart would compete for the same cache sets.
  const right = new matrix(t, roundUp(depth, tileDepth), roundUp(cols, 8) | 8);
  serial rows * depth * cols < 16 * chpl_parallelThreshold {
    forall k in 0..<depth do loadRow(right.row(k), B, k);
    const height = min(blockRows, roundUp((rows - 1) / here.maxTaskPar + 1, tileRows));
    forall first in 0..<rows by height with (ref C) {
      const count = min(height, rows - first);
      const left = new matrix(t, roundUp(count, tileRows), right.rows), sums = new matrix(t, left.rows, right.cols);
      for r in 0..<count do loadRow(left.row(r), A, first + r);
      addProduct(sums, left, right, cols);
      for r in 0..<count {
        const i = indexAt(C.dim(0), first + r);
        foreach j in 0..<cols with (ref C) do C[i, indexAt(C.dim(1), j)] = sums(r, j);
      }
    }
  }
}

private proc addProduct(const ref sums: matrix(?), const ref left: matrix(?), const ref right: matrix(?), cols: int) {
  for j in 0..<cols by blockWidth do
    for top in 0..<right.rows by blockDepth do
      for i in 0..<left.rows by tileRows do
        for k in top..<min(top + blockDepth, right.rows) by tileDepth do
          addTile(sums.row(i) + j, left.row(i) + k, left.cols, right.row(k) + j, right.cols, min(blockWidth, cols - j));
}

private proc addTile(c, a, aPitch: int, b, pitch: int, width: int) {
  const upper = (a[0], a[1], a[2], a[3]), lower = (a[aPitch], a[aPitch + 1], a[aPitch + 2], a[aPitch + 3]);
  foreach j in 0..<width {
    const w = b[j], x = b[pitch + j], y = b[2 * pitch + j], z = b[3 * pitch + j];
    c[j] = c[j] + upper(0) * w + upper(1) * x + upper(2) * y + upper(3) * z;
    c[pitch + j] = c[pitch + j] + lower(0) * w + lower(1) * x + lower(2) * y + lower(3) * z;
  }
}
