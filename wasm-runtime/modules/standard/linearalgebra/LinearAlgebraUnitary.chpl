// The steps that the eigenvalue and singular value algorithms share: Householder reflections and Givens rotations.
// A unitary factor is built as its conjugate transpose, so that each step works along its rows.

private use LinearAlgebraMatrix;

/* The QR iterations give up after this many steps for one value. They need two or three. */
param mostSteps = 300;

/* H = I - tau v v*, where v starts with 1. H* takes the vector that it was made from to (beta, 0, ...). */
record reflection {
  type eltType;
  var v, sums: matrix(eltType);
  var size: int, tau: eltType, beta: real;

  /* For matrices of up to `n` rows and columns. */
  proc init(type eltType, n: int) {
    this.eltType = eltType;
    v = new matrix(eltType, n, 1);
    sums = new matrix(eltType, n, 1);
  }

  /* Makes it from the first `count` elements of `v`. */
  proc ref make(count: int) {
    const first = v(0), rest = euclideanNorm(v.data + 1, count - 1);
    size = count;
    if rest == 0 && first == realPart(first) {
      beta = realPart(first);
      tau = 0;
      return;
    }
    beta = -__primitive("copysign", chpl_hypot(abs(first), rest), realPart(first));
    tau = (beta - first) / beta;
    for k in 1..<count do v(k) /= first - beta;
    v(0) = 1;
  }

  /* Makes it from a column of `A` at and below row i, and does to that column what H* does. */
  proc ref clearBelow(const ref A: matrix(eltType), i: int, j: int, count: int) {
    for k in 0..<count do v(k) = A(i + k, j);
    this.make(count);
    for k in 0..<count do A(i + k, j) = if k == 0 then beta else 0.0;
  }

  /* A = H* A, on the rows from `firstRow` and the columns from `firstColumn`. */
  proc applyLeft(const ref A: matrix(eltType), firstRow: int, firstColumn = 0) {
    if tau == 0 then return;
    const width = A.cols - firstColumn, corner = A.row(firstRow) + firstColumn;
    foreach j in 0..<width do sums(j) = corner[j];
    for k in 1..<size do addScaled(sums.data, conj(v(k)), corner + k * A.cols, width);
    for k in 0..<size do addScaled(corner + k * A.cols, -conj(tau) * v(k), sums.data, width);
  }

  /* A = A H, on these rows and the columns from `firstColumn`. */
  proc applyRight(const ref A: matrix(eltType), rows: range, firstColumn: int) {
    if tau == 0 then return;
    for i in rows {
      const x = A.row(i) + firstColumn, factor = tau * sumOfProducts(x, v.data, size);
      foreach k in 0..<size do x[k] -= factor * conj(v(k));
    }
  }
}

/* Overwrites A with Q* A Q, which is zero below its real subdiagonal, and multiplies `basis` by Q*. */
proc reduceToHessenberg(const ref A: matrix(?t), const ref basis: matrix(t)) {
  const n = A.rows;
  var H = new reflection(t, n);
  for k in 1..<n {
    H.clearBelow(A, k, k - 1, n - k);
    H.applyLeft(A, k, k);
    H.applyRight(A, 0..<n, k);
    H.applyLeft(basis, k);
  }
}

/* (c, s, r) with c x + s y = r and c y - s x = 0. */
inline proc rotationFor(x: real, y: real): 3*real {
  const r = chpl_hypot(x, y);
  return if r == 0 then (1.0, 0.0, 0.0) else (x / r, y / r, r);
}

/* Wilkinson's shift: the eigenvalue of (a b; b d) that is nearer to d. */
proc symmetricShift(a: real, b: real, d: real): real {
  const half = (a - d) / 2;
  return if b == 0 then d else d - b * (b / (half + __primitive("copysign", chpl_hypot(half, b), half)));
}

/* Where the block that ends at `last` starts, after the last negligible element beside the diagonal. */
proc startOfBlock(const ref diagonal: matrix(real), const ref beside: matrix(real), last: int): int {
  for k in 0..<last by -1 do
    if abs(beside(k)) <= epsilon * (abs(diagonal(k)) + abs(diagonal(k + 1)) + epsilon) {
      beside(k) = 0;
      return k + 1;
    }
  return 0;
}

/* Sorts `values`, and the rows of each of `factors` with them. */
proc sortWithRows(const ref values: matrix(real), ascending: bool, const ref factors...) {
  for i in 0..<values.rows {
    var best = i;
    for k in i + 1..<values.rows do
      if values(k) != values(best) && (values(k) < values(best)) == ascending then best = k;
    values.swapRows(i, best);
    for param f in 0..<factors.size do factors(f).swapRows(i, best);
  }
}
