// The workspace of the factorizations: a row-major matrix, numbered from 0, with no bounds checks. An array is copied
// in and out, so an algorithm is compiled for `real` and `complex` alone, whatever the array's domain.
// A `const` matrix keeps its shape, but its elements may change.

param epsilon = 2.220446049250313e-16;

/* The type in which elements of `t` are computed. */
proc workType(type t) type {
  if !isNumericType(t) then compilerError("linear algebra needs numbers, not elements of type '", t: string, "'");
  else if chpl_hasImagPart(t) then return complex;
  else return real;
}

/* The type in which results are returned. Integers give reals. */
proc resultType(type t) type do return if isRealType(t) || isComplexType(t) then t else workType(t);

/* The type of the magnitudes of `t`, and of the parts of its complex results. */
proc partType(type t) type do return if t == real(32) || t == complex(64) then real(32) else real;

inline proc realPart(x): real do return if isComplexType(x.type) then x.re else x;

/* The index that comes `position` steps into a range. */
inline proc indexAt(const dim: range(?), position: int) {
  return (dim.first: int + position * dim.stride: int): dim.idxType;
}

proc requireRank(const A: [], param rank: int, param name: string) {
  if !A.isRectangular() || A.rank != rank then
    compilerError(name, "() takes a ", if rank == 1 then "vector" else "matrix", ", an array of rank ", rank);
}

proc requireSquare(const A: [], param name: string) {
  requireRank(A, 2, name);
  if A.dim(0).size != A.dim(1).size then halt("Matrix passed to " + name + " must be square");
}

record matrix {
  type eltType;
  var rows, cols: int;
  var data: chpl_ptr(eltType);

  proc init(type eltType, rows: int, cols: int) {
    this.eltType = eltType;
    this.rows = rows;
    this.cols = cols;
    const size = chpl_saturatingProduct(rows: uint, (cols * numBytes(eltType)): uint);
    data = chpl_allocZeroed(size, __primitive("site")): chpl_ptr(eltType);
  }

  proc init=(const ref other: matrix(?)) {
    this.init(other.eltType, other.rows, other.cols);
    __primitive("copy", data, other.data, rows * cols * numBytes(eltType));
  }

  proc deinit() do chpl_free(data: chpl_ptr(void));

  inline proc row(i: int): chpl_ptr(eltType) do return data + i * cols;
  inline proc this(i: int, j: int) ref do return data[i * cols + j];

  /* The element of a matrix that stands for a vector. */
  inline proc this(k: int) ref do return data[k];

  proc swapRows(i: int, k: int) {
    const a = this.row(i), b = this.row(k);
    for j in 0..<cols do a[j] <=> b[j];
  }

  /* Multiplies rows i and k by the rotation (c s; -s c). */
  proc rotateRows(i: int, k: int, c: real, s: real) {
    const a = this.row(i), b = this.row(k);
    foreach j in 0..<cols {
      const x = a[j], y = b[j];
      a[j] = c * x + s * y;
      b[j] = c * y - s * x;
    }
  }

  /* The conjugate transpose. */
  proc adjoint(): matrix(eltType) {
    var result = new matrix(eltType, cols, rows);
    for i in 0..<rows do
      for j in 0..<cols do result(j, i) = conj(this(i, j));
    return result;
  }

  proc isFinite(): bool {
    for k in 0..<rows * cols do
      if !(abs(data[k]) < inf) then return false;
    return true;
  }

  /* Divides by a power of 2 near the largest element, so that squares neither overflow nor vanish. Returns it. */
  proc normalize(): real {
    var largest = 0.0;
    for k in 0..<rows * cols do largest = max(largest, abs(data[k]));
    const scale = if largest == 0 then 1.0 else chpl_exp2(min(floor(chpl_log2(largest)), 1023.0));
    for k in 0..<rows * cols do data[k] /= scale;
    return scale;
  }

  /* Gives the elements, in order, to an array of the same size. */
  proc copyTo(ref A: []) {
    for (element, k) in zip(A, 0..) do element = data[k]: A.eltType;
  }

  proc toArray(type t, dims: range(?)...) {
    var A: [(...dims)] t;
    this.copyTo(A);
    return A;
  }
}

/* A vector becomes one column. */
proc matrixOf(const A: [], type t = workType(A.eltType)): matrix(t) {
  var result = new matrix(t, A.dim(0).size, if A.rank == 1 then 1 else A.dim(A.rank - 1).size);
  for (element, k) in zip(A, 0..) do result(k) = element: t;
  return result;
}

/* With no columns, it stands for a factor that nobody wants. */
proc identity(type t, n: int, isWanted = true): matrix(t) {
  var result = new matrix(t, n, if isWanted then n else 0);
  for i in 0..<result.cols do result(i, i) = 1;
  return result;
}

// Runs of elements

/* y += factor * x. */
inline proc addScaled(y, factor, x, count: int) {
  foreach k in 0..<count do y[k] += factor * x[k];
}

inline proc sumOfProducts(x, y, count: int, param conjugatesY = false) {
  var sum: x[0].type;
  foreach k in 0..<count with (ref sum) do sum += x[k] * if conjugatesY then conj(y[k]) else y[k];
  return sum;
}

/* The 2-norm, scaled so that no square overflows or vanishes. */
proc euclideanNorm(x, count: int): real {
  var largest, sum = 0.0;
  for k in 0..<count do largest = max(largest, abs(x[k]));
  if largest == 0 || !(largest < inf) then return largest;
  const scale = if largest > 1e-140 && largest < 1e140 then 1.0 else largest;
  for k in 0..<count do sum += realPart(x[k] / scale * conj(x[k] / scale));
  return scale * sqrt(sum);
}
