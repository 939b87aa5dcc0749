// Primality of `bigint`s: trial division, the Baillie-PSW test, then Miller and Rabin's with further bases.

private use BigInteger;

enum primality { notPrime = 0, maybePrime, isPrime }

/* Below this GMP, and so Chapel, takes a number that passes the Baillie-PSW test as proved. */
private param provedBelow = 35 << 46;

/* The Baillie-PSW test counts as this many rounds. */
private param roundsCovered = 24;

proc chpl_isSmallPrime(n: int): bool {
  var divisor = 2;
  while divisor * divisor <= n {
    if n % divisor == 0 then return false;
    divisor += 1 + (divisor & 1);
  }
  return n >= 2;
}

/* For an odd n. Divisors are gathered into one limb, so that few passes over `n` try them all. */
private proc hasSmallFactor(const ref n: bigint): bool {
  const limit = max(n.chpl_magnitude.bitLength(), 60);
  var next = 3;
  while next < limit {
    const first = next;
    var product = 1;
    while product * next < 1 << 32 {
      if chpl_isSmallPrime(next) then product *= next;
      next += 2;
    }
    const rest = n.chpl_magnitude.remainder(product: uint): int;
    for divisor in first..<next by 2 do
      if product % divisor == 0 && rest % divisor == 0 then return true;
  }
  return false;
}

private proc passesMillerRabin(const ref n: bigint, const ref base: bigint): bool {
  const last = n - 1, twos = last.chpl_magnitude.trailingZeros();
  var x: bigint;
  powMod(x, base, last >> twos, n);
  if x == 1 then return true;
  for 1..twos {
    if x == last then return true;
    x = x * x % n;
  }
  return false;
}

/* The strong Lucas test, with Selfridge's parameters: P is 1, and D the first of 5, -7, 9... that is no square. */
private proc passesLucas(const ref n: bigint): bool {
  if n.isPerfectSquare() then return false;
  var d = 5;
  while kronecker(d, n) == 1 do d = if d > 0 then -d - 2 else 2 - d;
  if kronecker(d, n) == 0 then return false;
  const q = (1 - d) / 4, order = n + 1, twos = order.chpl_magnitude.trailingZeros();
  // V(k), V(k + 1) and Q**k, as k takes on the bits of the order's odd part.
  var v = new bigint(2), next = new bigint(1), power = new bigint(1);
  for bit in twos..<order.chpl_magnitude.bitLength() by -1 {
    const between = (v * next - power) % n;
    if order.getBit(bit) == 1 {
      next = (next * next - power * (2 * q)) % n;
      v = between;
      power = power * power * q % n;
    } else {
      v = (v * v - power * 2) % n;
      next = between;
      power = power * power % n;
    }
  }
  // D U(k) = 2 V(k + 1) - V(k).
  if (next * 2 - v).isDivisible(n) then return true;
  for 1..twos {
    if v == 0 then return true;
    v = (v * v - power * 2) % n;
    power = power * power % n;
  }
  return false;
}

/* The sign is ignored. */
proc bigint.probablyPrime(reps: int): primality {
  if this.cmpabs(1 << 24) < 0 then
    return if chpl_isSmallPrime(this: uint: int) then primality.isPrime else primality.notPrime;
  const n = this * this.sgn();
  if n.isEven() || hasSmallFactor(n) || !passesMillerRabin(n, new bigint(2)) || !passesLucas(n) then
    return primality.notPrime;
  if n < provedBelow then return primality.isPrime;
  for round in roundsCovered..<reps do
    if !passesMillerRabin(n, chpl_mixBits(n.hash() + round: uint) % (n - 3) + 2) then return primality.notPrime;
  return primality.maybePrime;
}

proc nextPrime(ref result: bigint, const ref x: bigint) {
  if x < 2 {
    result = 2;
    return;
  }
  add(result, x, 1 + x.isOdd(): int);
  while result.probablyPrime(roundsCovered + 1) == primality.notPrime do result += 2;
}
