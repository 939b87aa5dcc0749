// The singular value decomposition, after Golub and Kahan: reduction to a real bidiagonal matrix, then implicit QR
// steps. Least squares follow from it.

private use LinearAlgebraMatrix, LinearAlgebraUnitary;
private use LinearAlgebra only LinearAlgebraError;

/* For rows >= cols. `d` is the diagonal, and `e` lies above it. */
private proc bidiagonalize(const ref A: matrix(?t), const ref d: matrix(real), const ref e: matrix(real),
                           const ref left: matrix(t), const ref right: matrix(t)) {
  var H = new reflection(t, max(A.rows, left.cols, right.cols));
  for k in 0..<A.cols {
    H.clearBelow(A, k, k, A.rows - k);
    d(k) = H.beta;
    H.applyLeft(A, k, k + 1);
    H.applyLeft(left, k);
    if k + 1 == A.cols then break;
    for j in k + 1..<A.cols do H.v(j - k - 1) = conj(A(k, j));
    H.make(A.cols - k - 1);
    e(k) = H.beta;
    H.applyRight(A, k + 1..<A.rows, k + 1);
    H.applyLeft(right, k + 1);
  }
}

/* A step cannot pass a zero on the diagonal, so its row is rotated away, which splits the block. */
private proc splitAtZero(const ref d: matrix(real), const ref e: matrix(real), first: int, last: int,
                         const ref left: matrix(?)): bool {
  for k in first..<last {
    if abs(d(k)) > epsilon ** 2 then continue;
    var stray = e(k);
    (d(k), e(k)) = (0.0, 0.0);
    for j in k + 1..last {
      const (c, s, r) = rotationFor(d(j), stray);
      d(j) = r;
      stray = -s * e(j);
      e(j) *= c;
      left.rotateRows(j, k, c, s);
    }
    return true;
  }
  return false;
}

private proc stepBidiagonal(const ref d: matrix(real), const ref e: matrix(real), first: int, last: int,
                            const ref left: matrix(?), const ref right: matrix(?)) {
  const above = if last - 1 > first then e(last - 2) else 0.0;
  const shift = symmetricShift(d(last - 1) ** 2 + above ** 2, d(last - 1) * e(last - 1),
                               d(last) ** 2 + e(last - 1) ** 2);
  var x = d(first) ** 2 - shift, bulge = d(first) * e(first);
  for k in first..<last {
    var (c, s, r) = rotationFor(x, bulge);
    if k > first then e(k - 1) = r;
    right.rotateRows(k, k + 1, c, s);
    const beside = c * e(k) - s * d(k), next = c * d(k + 1);
    (c, s, r) = rotationFor(c * d(k) + s * e(k), s * d(k + 1));
    left.rotateRows(k, k + 1, c, s);
    d(k) = r;
    e(k) = c * beside + s * next;
    d(k + 1) = c * next - s * beside;
    x = e(k);
    bulge = s * e(k + 1);
    e(k + 1) *= c;
  }
}

/* For A = U S V*, returns S in descending order, and multiplies `left` by U* and `right` by V*. */
private proc decompose(const ref A: matrix(?t), const ref left: matrix(t),
                       const ref right: matrix(t)): matrix(real) throws {
  if A.rows < A.cols then return decompose(A.adjoint(), right, left);
  if !A.isFinite() then throw new LinearAlgebraError("SVD received a matrix that holds a nan or an infinity");
  const n = A.cols, scale = A.normalize();
  var d = new matrix(real, n, 1), e = new matrix(real, n, 1);
  bidiagonalize(A, d, e, left, right);
  for last in 1..<n by -1 do
    for steps in 0.. {
      const first = startOfBlock(d, e, last);
      if first == last then break;
      if steps == mostSteps + n then throw new LinearAlgebraError("SVD computation did not converge");
      if !splitAtZero(d, e, first, last, left) then stepBidiagonal(d, e, first, last, left, right);
    }
  for k in 0..<n {
    if d(k) < 0 then
      for j in 0..<right.cols do right(k, j) = -right(k, j);
    d(k) = abs(d(k)) * scale;
  }
  sortWithRows(d, false, left, right);
  return d;
}

/* Returns `(U, s, Vh)`, with square `U` and `Vh`. */
proc svd(A: []) throws {
  requireRank(A, 2, "svd");
  type t = workType(A.eltType);
  const left = identity(t, A.dim(0).size), right = identity(t, A.dim(1).size);
  const values = decompose(matrixOf(A), left, right);
  return (left.adjoint().toArray(resultType(A.eltType), A.dim(0), (0..<left.rows): A.dim(0).type),
          values.toArray(partType(A.eltType), 0..<values.rows),
          right.toArray(resultType(A.eltType), (0..<right.rows): A.dim(1).type, A.dim(1)));
}

/* Returns `(x, residues, rank, s)`. Of all the `x` that make |b - A x| least, it is the shortest. Singular values up
   to `cond` times the greatest count as zero. The residues are 0 unless `A` is tall and of full rank. */
proc leastSquares(A: [], b: [], cond = -1.0) throws {
  requireRank(A, 2, "leastSquares");
  if b.rank != 2 then requireRank(b, 1, "leastSquares");
  const rows = A.dim(0).size, cols = A.dim(1).size;
  if b.dim(0).size != rows then throw new LinearAlgebraError("leastSquares(): A and b must have as many rows");
  if A.size == 0 then throw new LinearAlgebraError("leastSquares(): A and b cannot be empty");
  type t = resultType((0: A.eltType + 0: b.eltType).type), part = partType(t);
  const targets = matrixOf(b, workType(t)), right = identity(workType(t), cols);
  const values = decompose(matrixOf(A, workType(t)), targets, right);

  const precision = if part == real then epsilon else epsilon * (1 << 29);
  const cutoff = values(0) * if cond < 0 then max(rows, cols) * precision else cond;
  const x = new matrix(workType(t), cols, targets.cols), residues = new matrix(real, targets.cols, 1);
  var rank = 0;
  while rank < values.rows && values(rank) > cutoff {
    for j in 0..<cols do addScaled(x.row(j), conj(right(rank, j)) / values(rank), targets.row(rank), x.cols);
    rank += 1;
  }
  if rank == cols then
    for i in cols..<rows do
      for j in 0..<x.cols do residues(j) += abs(targets(i, j)) ** 2;

  const s = values.toArray(part, 0..<values.rows);
  if b.rank == 1 then return (x.toArray(t, A.dim(1)), residues(0): part, rank, s);
  else return (x.toArray(t, A.dim(1), b.dim(1)), residues.toArray(part, b.dim(1)), rank, s);
}
