// Square systems: the LU and Cholesky factorizations, and what follows from them.
// A right-hand side is a vector, or a matrix with one in each column.

private use LinearAlgebraMatrix;

private proc eliminate(const ref A: matrix(?), k: int, i: int) {
  A(i, k) /= A(k, k);
  if A(i, k) != 0 then addScaled(A.row(i) + (k + 1), -A(i, k), A.row(k) + (k + 1), A.cols - k - 1);
}

/* Leaves L below the diagonal and U on and above it, and exchanges the rows of `along` as those of `A`.
   Returns the sign of the permutation. A singular matrix leaves a zero on the diagonal. */
private proc factor(const ref A: matrix(?), const ref along: matrix(?)): int {
  const n = A.rows;
  var sign = 1;
  for k in 0..<n {
    var pivot = k;
    for i in k + 1..<n do
      if abs(A(i, k)) > abs(A(pivot, k)) then pivot = i;
    if pivot != k {
      A.swapRows(k, pivot);
      along.swapRows(k, pivot);
      sign = -sign;
    }
    if A(k, k) != 0 then
      serial (n - k) ** 2 < 2 * chpl_parallelThreshold do forall i in k + 1..<n do eliminate(A, k, i);
  }
  return sign;
}

private proc substituteColumns(const ref T: matrix(?), const ref B: matrix(?), first: int, width: int, lower: bool,
                               hasUnitDiagonal: bool) {
  const n = T.rows;
  for step in 0..<n {
    const i = if lower then step else n - 1 - step, known = if lower then 0 else i + 1, x = B.row(i) + first;
    if B.cols == 1 then x[0] -= sumOfProducts(T.row(i) + known, B.row(known), step);
    else for k in known..<known + step do addScaled(x, -T(i, k), B.row(k) + first, width);
    if !hasUnitDiagonal then
      for j in 0..<width do x[j] /= T(i, i);
  }
}

/* Overwrites B with the solution of T X = B, reading only one triangle of T. */
private proc substitute(const ref T: matrix(?), const ref B: matrix(?), lower: bool, hasUnitDiagonal: bool,
                        name: string) {
  if !hasUnitDiagonal then
    for i in 0..<T.rows do
      if T(i, i) == 0 then halt("Matrix passed to ", name, " is singular");
  param strip = 64;
  forall first in 0..<B.cols by strip do
    substituteColumns(T, B, first, min(strip, B.cols - first), lower, hasUnitDiagonal);
}

private proc solveInPlace(const ref A: matrix(?), const ref B: matrix(?), name: string) {
  factor(A, B);
  substitute(A, B, lower = true, hasUnitDiagonal = true, name);
  substitute(A, B, lower = false, hasUnitDiagonal = false, name);
}

private proc solution(const A: [], const b: [], param name: string, hasUnitDiagonal = false) {
  requireSquare(A, name);
  if b.rank != 2 then requireRank(b, 1, name);
  if b.dim(0).size != A.dim(0).size then halt("Mismatched shape between the matrix and the right-hand side in " + name);
  type t = resultType((0: A.eltType + 0: b.eltType).type);
  const coefficients = matrixOf(A, workType(t)), unknowns = matrixOf(b, workType(t));
  if name == "solve" then solveInPlace(coefficients, unknowns, name);
  else substitute(coefficients, unknowns, lower = name == "solve_tril", hasUnitDiagonal, name);
  return unknowns.toArray(t, (...b.dims()));
}

proc solve(const ref A: [], const ref b: []) do return solution(A, b, "solve");
proc solve_tril(const ref L: [], const ref b: [], unit_diag = true) do return solution(L, b, "solve_tril", unit_diag);
proc solve_triu(const ref U: [], const ref b: []) do return solution(U, b, "solve_triu");

/* Returns `(LU, ipiv)`. Row i of L U is row `ipiv[i]` of `A`. */
proc lu(A: []) {
  requireSquare(A, "lu");
  const factors = matrixOf(A), order = new matrix(int, factors.rows, 1);
  for (i, k) in zip(A.dim(0), 0..) do order(k) = i: int;
  factor(factors, order);
  return (factors.toArray(resultType(A.eltType), (...A.dims())), order.toArray(int, A.dim(0)));
}

proc det(A: []): A.eltType {
  requireSquare(A, "det");
  if isIntegralType(A.eltType) {
    use LinearAlgebraExact;
    return exactDeterminant(A);
  } else {
    const factors = matrixOf(A);
    var product = factor(factors, new matrix(int, factors.rows, 0)): factors.eltType;
    for i in 0..<factors.rows do product *= factors(i, i);
    // A singular matrix has no negative zero.
    return (product + 0): A.eltType;
  }
}

proc inv(const ref A: []) {
  requireSquare(A, "inv");
  const inverse = identity(workType(A.eltType), A.dim(0).size);
  solveInPlace(matrixOf(A), inverse, "inv");
  return inverse.toArray(resultType(A.eltType), (...A.dims()));
}

proc inv(ref A: [], overwrite: bool) {
  var inverse = inv(A);
  if overwrite {
    if inverse.eltType == A.eltType then A = inverse;
    else halt("inv cannot overwrite a matrix of " + A.eltType: string);
  }
  return inverse;
}

/* Only the triangle that is asked for is read. */
proc cholesky(A: [], lower = true) {
  requireSquare(A, "cholesky");
  const L = if lower then matrixOf(A) else matrixOf(A).adjoint();
  for i in 0..<L.rows {
    for j in 0..<i do L(i, j) = (L(i, j) - sumOfProducts(L.row(i), L.row(j), j, conjugatesY = true)) / L(j, j);
    const square = realPart(L(i, i) - sumOfProducts(L.row(i), L.row(i), i, conjugatesY = true));
    if !(square > 0) then halt("Matrix passed to cholesky is not positive definite");
    L(i, i) = sqrt(square);
    for j in i + 1..<L.rows do L(i, j) = 0;
  }
  return (if lower then L else L.adjoint()).toArray(resultType(A.eltType), (...A.dims()));
}

/* Improves the guess `X` until no element moves by `tol`. Returns the number of iterations. */
proc jacobi(A: [], ref X: [], b: [], tol = 0.0001, maxiter = 1000): int {
  requireSquare(A, "jacobi");
  if X.size != A.dim(0).size || b.size != X.size then
    halt("Mismatched shape between the matrix and a vector in jacobi");
  var next: [X.domain] X.eltType;
  for iteration in 1..maxiter {
    forall (x, i, own, target) in zip(next, A.dim(0), A.dim(1), b) {
      var sum: X.eltType;
      for (j, guess) in zip(A.dim(1), X) do
        if j != own then sum += A[i, j] * guess;
      x = (target - sum) / A[i, own];
    }
    const change = max reduce abs(next - X);
    X = next;
    if change < tol then return iteration;
  }
  return max(maxiter, 0);
}
