// Eigenvalues of symmetric and Hermitian matrices: reduction to a real tridiagonal matrix, then implicit QR steps.

private use LinearAlgebraMatrix, LinearAlgebraUnitary;
private use LinearAlgebra only LinearAlgebraError;

private proc stepTridiagonal(const ref d: matrix(real), const ref e: matrix(real), first: int, last: int,
                             const ref basis: matrix(?)) {
  var x = d(first) - symmetricShift(d(last - 1), e(last - 1), d(last)), bulge = e(first);
  for k in first..<last {
    const (c, s, r) = rotationFor(x, bulge), moved = (d(k + 1) - d(k)) * s + 2 * c * e(k);
    if k > first then e(k - 1) = r;
    d(k) += s * moved;
    d(k + 1) -= s * moved;
    e(k) = c * moved - e(k);
    x = e(k);
    bulge = s * e(k + 1);
    e(k + 1) *= c;
    basis.rotateRows(k, k + 1, c, s);
  }
}

/* Returns the eigenvalues in ascending order. The rows of `basis` become the eigenvectors' conjugates. */
private proc diagonalize(const ref A: matrix(?t), lower: bool, const ref basis: matrix(t)): matrix(real) throws {
  const n = A.rows;
  if A.cols != n then throw new LinearAlgebraError("Matrix passed to eigh must be square");
  for i in 0..<n {
    A(i, i) = realPart(A(i, i));
    for j in 0..<i do
      if lower then A(j, i) = conj(A(i, j));
      else A(i, j) = conj(A(j, i));
  }
  if !A.isFinite() then throw new LinearAlgebraError("Matrix passed to eigh holds a nan or an infinity");
  const scale = A.normalize();
  reduceToHessenberg(A, basis);

  var d = new matrix(real, n, 1), e = new matrix(real, n, 1);
  for k in 0..<n do d(k) = realPart(A(k, k));
  for k in 0..<n - 1 do e(k) = realPart(A(k + 1, k));
  for last in 1..<n by -1 do
    for steps in 0.. {
      const first = startOfBlock(d, e, last);
      if first == last then break;
      if steps == mostSteps then throw new LinearAlgebraError("eigh did not converge");
      stepTridiagonal(d, e, first, last, basis);
    }
  for k in 0..<n do d(k) *= scale;
  sortWithRows(d, true, basis);
  return d;
}

private proc spectrum(const A: [], lower: bool, param wantsVectors: bool) throws {
  requireRank(A, 2, "eigh");
  const basis = identity(workType(A.eltType), A.dim(0).size, wantsVectors);
  const values = diagonalize(matrixOf(A), lower, basis);
  if !wantsVectors then return values.toArray(partType(A.eltType), A.dim(0));
  else return (values.toArray(partType(A.eltType), A.dim(0)),
               basis.adjoint().toArray(resultType(A.eltType), (...A.dims())));
}

/* Reads one triangle. Returns the eigenvalues, and unless `eigvalsOnly` a matrix with an eigenvector in each column. */
proc eigh(const ref A: [], lower = true, param eigvalsOnly = false, param overwrite = false) throws where !overwrite {
  return spectrum(A, lower, !eigvalsOnly);
}

/* Returns the eigenvalues, and unless `eigvalsOnly` leaves the eigenvectors in `A`. */
proc eigh(ref A: [], lower = true, param eigvalsOnly = false, param overwrite = false) throws where overwrite {
  if eigvalsOnly {
    return spectrum(A, lower, false);
  } else {
    var (values, vectors) = spectrum(A, lower, true);
    A = vectors;
    return values;
  }
}

proc eigvalsh(const ref A: [], lower = true, param overwrite = false) throws do return spectrum(A, lower, false);
