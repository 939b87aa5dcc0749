// Bessel functions of whole order. The error is about 1e-15 of the function's swing, so near a zero
// it is larger in relation to the result.

private use Math;

private param eulerGamma = 0.57721566490153286061;
/* From here on, Hankel's expansion is good to the last bit for orders 0 and 1. */
private param far = 25.0;
/* Below this, the first term of each series is the whole answer. */
private param tiny = 1e-9;

/* J and Y of order 0 or 1, for a large x. */
private proc hankel(n: int, x: real): 2*real {
  var (p, q, term) = (1.0, 0.0, 1.0);
  for k in 1..30 {
    term *= (4 * n * n - (2 * k - 1) ** 2) / (8 * k * x);
    const signed = if k & 2 == 0 then term else -term;
    if k % 2 == 1 then q += signed; else p += signed;
  }
  // The phase is x less 45 or 135 degrees. It is expanded, since subtracting from a large x loses digits.
  const (sum, difference) = (sin(x) + cos(x), sin(x) - cos(x));
  const (c, s) = if n == 0 then (sum, difference) else (difference, -sum);
  const scale = 1 / (sqrt(pi) * sqrt(x));
  return (scale * (p * c - q * s), scale * (p * s + q * c));
}

/* Miller's downward recurrence: J(n), then Y(0) and Y(1) by Neumann's series. */
private proc miller(n: int, x: real): 3*real {
  const reach = max(n: real, x);
  var k = 2 * (reach / 2 + 4 * sqrt(reach) + 10): int;
  var (above, current) = (0.0, 1.0);
  var (wanted, norm, evenSum, oddSum) = (0.0, 0.0, 0.0, 0.0);
  while k > 0 {
    if k == n then wanted = current;
    const half = k / 2;
    const signed = if half % 2 == 0 then current else -current;
    if k % 2 == 0 {
      norm += 2 * current;
      evenSum += signed / half;
    } else if k > 1 {
      oddSum += signed * k / (half * (half + 1.0));
    }
    (above, current) = (current, 2 * k / x * current - above);
    if abs(current) > 1e200 {
      param shrink = 1e-200;
      (above, current, wanted) = (above, current, wanted) * shrink;
      (norm, evenSum, oddSum) = (norm, evenSum, oddSum) * shrink;
    }
    k -= 1;
  }
  if n == 0 then wanted = current;
  norm += current;
  const logarithm = log(x / 2) + eulerGamma;
  return (wanted / norm, twiceRecipPi * (logarithm * current - 2 * evenSum) / norm,
          twiceRecipPi * ((logarithm - 1) * above - current / x - oddSum) / norm);
}

/* The upward recurrence, which is stable for Y, and for J while the order is below x. */
private proc ascend(n: int, x: real, in below: real, in current: real): real {
  if n == 0 then return below;
  for k in 1..<n {
    if isInf(current) then break;
    (below, current) = (current, 2 * k / x * current - below);
  }
  return current;
}

proc besselJ(order: int, argument: real): real {
  const (n, x) = (abs(order), abs(argument));
  if isNan(x) then return x;
  const sign = if n % 2 == 1 && (order < 0) != signbit(argument) then -1.0 else 1.0;
  if isInf(x) || (n > 1000 && n > 3 * x) then return 0.0;
  if x < tiny then return sign * (x / 2) ** n / gamma(n + 1.0);
  if x >= far && n < x then return sign * ascend(n, x, hankel(0, x)(0), hankel(1, x)(0));
  return sign * miller(n, x)(0);
}

proc besselY(order: int, x: real): real {
  const n = abs(order);
  if isNan(x) || x < 0 then return nan;
  const sign = if n % 2 == 1 && order < 0 then -1.0 else 1.0;
  if isInf(x) then return 0.0;
  if x >= far then return sign * ascend(n, x, hankel(0, x)(1), hankel(1, x)(1));
  if x < tiny then return sign * ascend(n, x, twiceRecipPi * (log(x / 2) + eulerGamma), -twiceRecipPi / x);
  const (_, first, second) = miller(0, x);
  return sign * ascend(n, x, first, second);
}
