// The exponential, sine and cosine of a matrix, by Higham's scaling and squaring of a Padé approximant.

private use LinearAlgebra, LinearAlgebraMatrix;

private param degree = 13;

/* Up to this 1-norm, the approximant is right to the last bit. */
private param reach = 5.371920351148152;

private proc exponential(in X: []) {
  const size = norm(X, normType.norm1);
  const halvings = if size > reach && size < inf then ceil(chpl_log2(size / reach)): int else 0;
  X /= chpl_exp2(halvings);
  // The approximant is p(X) / p(-X), so p's even and odd terms are summed apart.
  const square = dot(X, X);
  var power = eye(X.domain, X.eltType), even, odd: [X.domain] X.eltType, coefficient = 1.0;
  for k in 0..degree {
    if k % 2 == 1 {
      odd += coefficient * power;
      if k < degree then power = dot(power, square);
    } else {
      even += coefficient * power;
    }
    coefficient *= (degree - k): real / ((2 * degree - k) * (k + 1));
  }
  odd = dot(X, odd);
  var result = solve(even.minus(odd), even.plus(odd));
  for 1..halvings do result = dot(result, result);
  return result;
}

private proc checkSquare(const A: [], param name: string) throws {
  requireRank(A, 2, name);
  if !isSquare(A) then throw new LinearAlgebraError("Matrix passed to " + name + " must be square");
}

private proc exponentialOf(const A: [], factor) {
  const (rows, cols) = A.shape;
  var X: [0..<rows, 0..<cols] factor.type;
  for (x, a) in zip(X, A) do x = factor * a;
  return exponential(X);
}

private proc indexedLike(const A: [], values) {
  var result: [A.domain] resultType(A.eltType);
  for (x, value) in zip(result, values) do x = value: result.eltType;
  return result;
}

/* The 1-norm is always exact, since that costs less than one product. */
proc expm(A: [], param useExactOneNorm = true) throws {
  checkSquare(A, "expm");
  return indexedLike(A, exponentialOf(A, 1: workType(A.eltType)));
}

/* From exp(i A) = cos(A) + i sin(A). */
proc sincos(A: []) throws {
  checkSquare(A, "sincos");
  const forward = exponentialOf(A, 1.0i: complex);
  if workType(A.eltType) == real {
    return (indexedLike(A, forward.im), indexedLike(A, forward.re));
  } else {
    const backward = exponentialOf(A, -1.0i: complex);
    return (indexedLike(A, (forward - backward) / 2.0i), indexedLike(A, (forward + backward) / 2));
  }
}

proc sinm(A: []) throws do return sincos(A)(0);
proc cosm(A: []) throws do return sincos(A)(1);
