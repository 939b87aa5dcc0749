use BigInteger, LinearAlgebra;

proc show(const A: []) {
  write(A.domain, " ", A.eltType: string, ":");
  for x in A do write(" ", x);
  writeln();
}

// Constructors
show(Vector(2));
show(Vector(3..4, int));
show(Vector({5..5}, eltType = bool));
show(Vector([1.5, 2.5], eltType = int));
show(Vector(1, 2, 3));
show(Vector(1, 2.5, eltType = real));
show(Matrix(1));
show(Matrix(1, 2, int));
show(Matrix(2..2));
show(Matrix(1..1, 3..4, eltType = int));
show(Matrix({0..0, 1..1}, complex));
show(Matrix([1, 2], [3, 4], eltType = real));
show(eye(2));
show(eye(2, 3, int));
show(eye({1..2, 5..6}));

// Parts, with dimensions that start apart
var A: [1..2, 0..2] int = Matrix([1, 2, 3], [4, 5, 6]);
show(Matrix(A, real));
show(A.T);
writeln(transpose(A.domain), " ", Vector(1, 2).T);
show(diag(A));
show(diag(A, 1));
show(diag(A, -1));
show(diag([7, 8]));
show(diag([7], k = 1));
show(tril(A));
show(triu(A, 1));
writeln((isSquare(A), isDiag(A), isDiag(eye(2, 3)), isEye(eye(2)), isEye(eye(2, 3)), isZero(A), isZero(Matrix(2))));
writeln((isTril(A), isTril(A, 2), isTriu(triu(A)), isTriu(A, -1), isSymmetric(dot(A, A.T)), isSymmetric(A)));
const H = Matrix([1.0 + 0i, 2 + 1i], [2 - 1i, 3.0 + 0i]);
writeln((isHermitian(H), isSymmetric(H), trace(H), trace(A[.., 1..2])));
setDiag(A, 1, val = 9);
show(A);

// Products
const x = [1, 0, -1], y = [2, 3, 5];
show(dot(A, x));
show(dot([1, 1], A));
show(A.dot(A.T));
show(dot(A[.., 0..2 by 2], A[.., 1..2]));
show(dot(2, A));
show(A.dot(0.5));
writeln(dot(x, y), " ", inner(x, x), " ", cross(x, y));
show(outer(x, [1, 2]));
show(kron(eye(2, int), A[1..1, ..]));
show(A.plus(A).minus(A).times(A).elementDiv(A));
const F = Matrix([1, 1], [1, 0]);
show(matPow(F, 0));
show(matPow(F, 10));
writeln(matPow(Matrix(F, bigint), 100)[0, 1]);

// Norms
writeln((norm([3, 4]), norm(x, normType.norm1), norm(y, normType.normInf), norm([3.0e200, 4.0e200], normType.norm2)));
writeln((norm(A, normType.norm1), norm(A, normType.normInf), norm(H), norm(Vector(0)), norm([3.0: real(32)]).type: string));

// Systems
var M: [1..3, 1..3] real = Matrix([2, 1, 1], [4, -6, 0], [-2, 7, 2]);
const (LU, ipiv) = lu(M), b = Vector(5.0, -2.0, 9.0);
show(LU);
show(ipiv);
show(solve(M, b));
show(solve_tril(LU, b));
show(solve_tril(M, b, unit_diag = false));
show(solve_triu(M, b));
writeln((det(M), det(Matrix(M, int)), det(Matrix([1.0, 2.0], [2.0, 4.0])), det(matPow(F, 91)), det(Matrix(0))));
inv(M, overwrite = true);
show(M);
show(cholesky(Matrix([4.0, 2.0], [2.0, 10.0]), lower = false));
var guess = Vector(2);
writeln(jacobi(Matrix([4.0, 1.0], [1.0, 2.0]), guess, [6.0, 5.0], tol = 1e-9), " ", guess);

// Spectra
var S = Matrix([2.0, 1.0], [1.0, 2.0]);
show(eigvals(S));
show(eig(Matrix([0.0, -1.0], [1.0, 0.0])));
show(eigvalsh(S));
show(eigh(S, overwrite = true));
writeln(abs(S));
show(svd(Matrix([3, 2, 2], [2, 3, -2], eltType = real(32)))(1));
const (line, residue, rank, s) = leastSquares(Matrix([1.0, 0.0], [1.0, 1.0], [1.0, 2.0]), [1.0, 3.0, 4.0]);
writeln((line, residue, rank, s.size));
show(expm(Matrix([0.0, 1.0], [0.0, 0.0])));
show(cosm(diag([0.0, 1.0])));
show(sinm(diag([0.0, 1.0])));

try { svd(Matrix([1.0, nan], [0.0, 1.0])); } catch e { writeln(e.message()); }
try { expm(Matrix(2, 3)); } catch e: LinearAlgebraError { writeln(e.info); } catch { halt(); }
try { eigh(Matrix(2, 3)); } catch e { writeln(e.message()); }
try { leastSquares(S, b); } catch e { writeln(e.message()); }
