// Each factorization must give its matrix back, for seeded matrices of awkward kinds. Raise `rounds` to search further.
use LinearAlgebra, Random;
use Math only exp;

config const seed = 1, rounds = 70;

enum kind { plain = 0, lowRank, zeroOrOne, graded, triangular, cycle, huge }

var random = new randomStream(real, seed), checks = 0;

proc sample(type t, rows: int, cols: int, form = kind.plain) {
  proc fresh(rows: int, cols: int) {
    var A: [1..rows, 0..<cols] t;
    random.fill(A);
    A -= (0.5 + 0.5i): t;
    return A;
  }
  var A = fresh(rows, cols);
  if form == kind.lowRank then A = dot(fresh(rows, cols / 2), fresh(cols / 2, cols));
  for (i, j) in A.domain do
    select form {
      when kind.zeroOrOne do A[i, j] = (random.next() < 0.25): int;
      when kind.graded do A[i, j] *= 0.1 ** (i + j);
      when kind.triangular do A[i, j] = (i > j): int;
      when kind.cycle do A[i, j] = (i % cols == j): int;
      when kind.huge do A[i, j] *= 1e200;
    }
  return A;
}

proc adjoint(A) do return Matrix(conj(A.T));

proc check(type t) {
  for round in 0..<rounds {
    const shape = (round % 7): kind;
    const m = 1 + (random.next() * 24): int, n = 1 + (random.next() * 24): int;
    proc expect(name: string, got: [], wanted: [], size: real) {
      checks += 1;
      const error = norm(got.minus(wanted));
      if !(error <= 1e-12 * size) then
        writeln(name, " of ", (t: string, shape, m, n, round), " is off by ", error / size);
    }
    proc expectUnitary(name: string, Q: []) do expect(name, dot(adjoint(Q), Q), eye(Q.dim(1).size, t), 1);

    const A = sample(t, n, n, shape), R = sample(t, m, n, shape), B = sample(t, n, 70), size = norm(A);
    var product: [1..m, 0..<70] t;
    for (i, j) in product.domain do
      for k in 0..<n do product[i, j] += R[i, k] * B[k + 1, j];
    expect("dot", dot(R, B), product, norm(R));

    const (LU, ipiv) = lu(A);
    var L = tril(LU), permuted = A;
    setDiag(L, 0, 1);
    for i in 1..n do permuted[i, ..] = A[ipiv[i], ..];
    expect("lu", dot(L, triu(LU)), permuted, size);

    const (U, s, Vh) = svd(R);
    var Sigma: [0..<m, 0..<n] t;
    for i in s.domain do Sigma[i, i] = s[i];
    expect("svd", U.dot(Sigma).dot(Vh), R, norm(R));
    expectUnitary("svd's U", U);
    expectUnitary("svd's Vh", Vh);
    for i in s.domain do assert(s[i] >= if i + 1 < s.size then s[i + 1] else 0);

    const (values, left, right) = eig(A, left = true, right = true), Z = Matrix(A, complex);
    expect("eig's right vectors", dot(Z, right), dot(right, diag(values)), 100 * size);
    expect("eig's left vectors", dot(adjoint(left), Z), dot(diag(values), adjoint(left)), 100 * size);
    expect("eig's lengths", Vector(abs(diag(dot(adjoint(right), right)))), Vector([1..n] 1.0), 1);
    expect("eig's trace", [+ reduce values], [trace(Z)], size);

    const H = A.plus(adjoint(A)), (w, V) = eigh(if round % 2 == 0 then tril(H) else triu(H), lower = round % 2 == 0);
    expect("eigh", dot(H, V), dot(V, diag(w)), size);
    expectUnitary("eigh's vectors", V);
    for i in 2..n do assert(w[i - 1] <= w[i]);

    if shape == kind.huge || shape == kind.graded then continue;
    // The error of a least-squares solution is at right angles to every column.
    const Y = sample(t, m, 2), (X, residues, rank, _) = leastSquares(R, Y), miss = dot(R, X).minus(Y);
    expect("leastSquares", dot(adjoint(R), miss), Matrix(n, 2, t), norm(R) * (norm(R) * norm(X) + 1));
    if shape == kind.lowRank then assert(rank == min(m, n / 2));
    if rank == n then expect("residues", [+ reduce residues], [norm(miss) ** 2], norm(X) + 10);

    const P = dot(A, adjoint(A)).plus(eye(n, t)), C = cholesky(P), upper = cholesky(P, lower = false);
    expect("cholesky", dot(C, adjoint(C)), P, norm(P));
    expect("cholesky's upper", adjoint(upper), C, norm(P));
    expect("det", [det(P)], [(* reduce diag(C)) ** 2], 100 * abs(det(P)));

    const E = expm(A), back = expm(dot(A, -1)), (sine, cosine) = sincos(A);
    expect("expm", dot(E, back), eye(n, t), norm(E) * norm(back));
    expect("sincos", dot(sine, sine).plus(dot(cosine, cosine)), eye(n, t), 10 + norm(cosine) ** 2);
    if shape != kind.plain then continue;
    expect("expm's eigenvalues", dot(Matrix(E, complex), right), dot(right, diag(Vector(exp(values)))), 100 * norm(E));
    expect("solve", dot(A, solve(A, B)), B, size * norm(solve(A, B)));
    expect("solve of a vector", dot(A, solve(A, B[.., 0])), B[.., 0], size * norm(solve(A, B)));
    expect("inv", dot(A, inv(A)), eye(n, t), size * norm(inv(A)));
  }
}

check(real);
check(complex);

// Large enough for several blocks in each dimension, and for tasks.
var A: [0..<101, 0..<700] int, B: [0..<700, 0..<53] int;
for (i, j) in A.domain do A[i, j] = (i * j + i) % 11 - 5;
for (i, j) in B.domain do B[i, j] = (i + 3 * j) % 7 - 3;
const x = [j in 0..<53] j * j, exact = dot(A, dot(B, x));
writeln(exact.equals(dot(dot(A, B), x)), " ", exact.equals(dot(x, dot(Matrix(B.T, real(32)), Matrix(A.T, real(32))): int)));
const large = sample(real, 250, 250);
writeln(norm(dot(large, inv(large)).minus(eye(250))) < 1e-9, " ", checks);
