// Eigenvalues and eigenvectors of any square matrix: balancing, reduction to Hessenberg form, QR steps to the Schur
// form, then substitution. A real matrix stays real until the last stage, so its eigenvalues are exactly real, or
// exactly conjugate pairs with the positive imaginary part first.

private use LinearAlgebraMatrix, LinearAlgebraUnitary;

/* Overwrites A with inv(D) A D, whose rows weigh about as much as its columns, and returns D's powers of 2. */
private proc balance(const ref A: matrix(?)): matrix(real) {
  const n = A.rows;
  var scales = new matrix(real, n, 1), isSettled = false;
  for i in 0..<n do scales(i) = 1;
  while !isSettled {
    isSettled = true;
    for i in 0..<n {
      var column, row = 0.0;
      for k in 0..<n {
        column += abs(A(k, i));
        row += abs(A(i, k));
      }
      if min(column, row) < epsilon ** 4 then continue;
      const factor = chpl_exp2(round(chpl_log2(row / column) / 2));
      // The diagonal counts in both sums, which keeps a nearly triangular matrix from being scaled too far.
      if column * factor + row / factor >= 0.95 * (column + row) then continue;
      isSettled = false;
      scales(i) *= factor;
      for k in 0..<n {
        A(k, i) *= factor;
        A(i, k) /= factor;
      }
    }
  }
  return scales;
}

/* Those of the 2 by 2 block at (k, k). Real ones come in the order of the diagonal elements that they are nearer to. */
private proc eigenvaluesOfBlock(const ref T: matrix(?t), k: int): 2*complex {
  const d = T(k + 1, k + 1), half = (T(k, k) - d) / 2, across = T(k, k + 1) * T(k + 1, k);
  const root = sqrt((half * half + across): complex);
  if t == real && root.im != 0 then return (d + half + root, d + half - root);
  const far = if realPart(conj(half) * root) < 0 then half - root else half + root;
  return (d + far, if far == 0 then d: complex else d - across / far);
}

/* T = H* T H, where H acts at k, within the block that ends at `last`. */
private proc transform(const ref T: matrix(?t), const ref basis: matrix(t), const ref H: reflection(t), k: int,
                       last: int) {
  H.applyLeft(T, k, k);
  H.applyRight(T, 0..min(k + H.size, last), k);
  H.applyLeft(basis, k);
}

/* Makes the 2 by 2 block at (k, k) triangular, with these eigenvalues on its diagonal. */
private proc splitBlock(const ref T: matrix(?t), const ref basis: matrix(t), ref H: reflection(t), k: int, first: t,
                        second: t) {
  // Each row gives an eigenvector, and the longer is the more accurate.
  const byLower = (first - T(k + 1, k + 1), T(k + 1, k)), byUpper = (T(k, k + 1), first - T(k, k));
  const lowerIsLonger = abs(byLower(0)) + abs(byLower(1)) >= abs(byUpper(0)) + abs(byUpper(1));
  (H.v(0), H.v(1)) = if lowerIsLonger then byLower else byUpper;
  H.make(2);
  transform(T, basis, H, k, k + 1);
  T(k, k) = first;
  T(k + 1, k + 1) = second;
  T(k + 1, k) = 0;
}

/* One implicit step on a block of 3 rows or more: Francis's double shift if it is real, and else a single one. */
private proc stepHessenberg(const ref T: matrix(?t), const ref basis: matrix(t), ref H: reflection(t), first: int,
                            last: int, isStalled: bool) {
  var (farther, nearer) = eigenvaluesOfBlock(T, last - 1);
  if isStalled {
    const size = abs(T(last, last - 1)) + abs(T(last - 1, last - 2));
    nearer = T(last, last) + size * (0.75 + 0.66i);
  }
  const gap = T(first, first) - nearer, below = T(first + 1, first);
  param width = if t == real then 3 else 2;
  if t == real {
    // The first column of (T - shift)(T - conj(shift)).
    H.v(0) = gap.re ** 2 + gap.im ** 2 + T(first, first + 1) * below;
    H.v(1) = below * (gap.re + (T(first + 1, first + 1) - nearer.re));
    H.v(2) = below * T(first + 2, first + 1);
  } else {
    (H.v(0), H.v(1)) = (gap, below);
  }
  for k in first..<last {
    if k == first then H.make(width);
    else H.clearBelow(T, k, k - 1, min(width, last - k + 1));
    transform(T, basis, H, k, last);
  }
}

/* Makes a Hessenberg matrix triangular, but for a 2 by 2 block for each conjugate pair of a real one. */
private proc reduceToSchur(const ref T: matrix(?t), const ref basis: matrix(t)) {
  var H = new reflection(t, T.rows), last = T.rows - 1, steps = 0;
  while last > 0 {
    var first = last;
    while first > 0 &&
          abs(T(first, first - 1)) > epsilon * (abs(T(first, first)) + abs(T(first - 1, first - 1)) + epsilon) do
      first -= 1;
    if first > 0 then T(first, first - 1) = 0;
    if last - first > 1 {
      steps += 1;
      if steps > mostSteps then halt("eig did not converge");
      stepHessenberg(T, basis, H, first, last, isStalled = steps % 10 == 0);
      continue;
    }
    if first < last {
      const (a, b) = eigenvaluesOfBlock(T, first);
      if t == complex then splitBlock(T, basis, H, first, a, b);
      else if a.im == 0 then splitBlock(T, basis, H, first, a.re, b.re);
    }
    last = first - 1;
    steps = 0;
  }
}

private proc complexCopy(const ref A: matrix(?)): matrix(complex) {
  var result = new matrix(complex, A.rows, A.cols);
  for k in 0..<A.rows * A.cols do result(k) = A(k);
  return result;
}

/* A = scale * D Z T Z* inv(D), where T is triangular and D is diagonal. */
private record schurForm {
  var T: matrix(complex);
  /* Z*, with no columns if no eigenvector is wanted. */
  var basis: matrix(complex);
  var D: matrix(real), scale: real, isReal: bool;
}

private proc schurFormOf(const ref A: matrix(?t), wantsVectors: bool): schurForm {
  if !A.isFinite() then halt("Matrix passed to eig holds a nan or an infinity");
  const n = A.rows, basis = identity(t, n, wantsVectors);
  var scale = A.normalize();
  const D = balance(A);
  scale *= A.normalize();
  reduceToHessenberg(A, basis);
  reduceToSchur(A, basis);
  var form = new schurForm(complexCopy(A), complexCopy(basis), D, scale, t == real), H = new reflection(complex, n);
  for k in 0..<n - 1 do
    if A(k + 1, k) != 0 then splitBlock(form.T, form.basis, H, k, (...eigenvaluesOfBlock(A, k)));
  return form;
}

/* The eigenvector of T for its kth eigenvalue. A left one is given as a row, not yet conjugated. */
private proc triangularEigenvector(const ref T: matrix(complex), k: int, isLeft: bool): matrix(complex) {
  const n = T.rows, least = epsilon * (abs(T(k, k)) + epsilon);
  var x = new matrix(complex, n, 1);
  x(k) = 1;
  for step in 1..if isLeft then n - 1 - k else k {
    const i = if isLeft then k + step else k - step, gap = T(k, k) - T(i, i);
    var sum: complex;
    if isLeft then for j in k..<i do sum += x(j) * T(j, i);
    else sum = sumOfProducts(T.row(i) + (i + 1), x.data + (i + 1), step);
    // A repeated eigenvalue is moved apart a little.
    x(i) = if abs(gap) < least then sum / least else sum / gap;
    if abs(x(i)) > 1e100 then x.normalize();
  }
  return x;
}

/* Adding 0 takes the sign off a negative zero. */
private inline proc plainZeros(z: complex): complex do return (z.re + 0.0, z.im + 0.0): complex;

/* In columns. Each has length 1, and its largest element is real. */
private proc eigenvectors(const ref form: schurForm, isLeft: bool): matrix(complex) {
  const n = form.T.rows, vectors = new matrix(complex, n, n);
  forall k in 0..<n {
    const value = form.T(k, k);
    if form.isReal && value.im < 0 then continue;
    // It is summed from the rows of Z*, and so as its conjugate.
    const x = triangularEigenvector(form.T, k, isLeft), conjugate = new matrix(complex, 1, n), vector = conjugate.data;
    for j in 0..<n do
      if x(j) != 0 then addScaled(vector, if isLeft then x(j) else conj(x(j)), form.basis.row(j), n);
    var largest = 0;
    for j in 0..<n {
      vector[j] *= if isLeft then 1 / form.D(j) else form.D(j);
      if abs(vector[j]) > abs(vector[largest]) then largest = j;
    }
    const isReal = form.isReal && value.im == 0;
    // A real vector keeps its sign.
    const turn = conj(vector[largest]) / abs(vector[largest]) * if isReal && vector[largest].re < 0 then -1 else 1;
    for j in 0..<n {
      vector[j] *= turn;
      if isReal || j == largest then vector[j].im = 0;
    }
    const length = euclideanNorm(vector, n);
    for j in 0..<n {
      vector[j] /= length;
      vectors(j, k) = plainZeros(conj(vector[j]));
      if form.isReal && !isReal then vectors(j, k + 1) = plainZeros(vector[j]);
    }
  }
  return vectors;
}

/* Returns the complex eigenvalues, followed by the left and then the right eigenvectors if they are asked for. */
proc eig(A: [], param left = false, param right = false) {
  requireSquare(A, "eig");
  type t = complex(2 * numBits(partType(A.eltType)));
  const form = schurFormOf(matrixOf(A), left || right);
  var values: [A.dim(0)] t;
  for (value, k) in zip(values, 0..) do value = plainZeros(form.T(k, k) * form.scale): t;
  proc vectors(isLeft: bool) do return eigenvectors(form, isLeft).toArray(t, (...A.dims()));
  if left && right then return (values, vectors(true), vectors(false));
  else if left || right then return (values, vectors(left));
  else return values;
}

proc eigvals(A: []) do return eig(A);
