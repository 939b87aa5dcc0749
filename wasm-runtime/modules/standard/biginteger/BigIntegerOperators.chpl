// The operators of `bigint`, each with an integer on either side. They are methods, so that they come with the type.

private use BigInteger;

private inline proc apply(param op: string, ref result: bigint, const ref a: bigint, const ref b) {
  if op == "+" then add(result, a, b);
  else if op == "-" then sub(result, a, b);
  else if op == "*" then mul(result, a, b);
  else if op == "/" then div(result, a, b);
  else if op == "%" then rem(result, a, b);
  else if op == "**" then chpl_raise(result, a, b);
  else if op == "<<" then shiftLeft(result, a, shiftCount(b));
  else if op == ">>" then shiftRight(result, a, shiftCount(b));
  else if b.type != bigint then apply(op, result, a, new bigint(b));
  else if op == "&" then and(result, a, b);
  else if op == "|" then or(result, a, b);
  else xor(result, a, b);
}

private inline proc resultOf(param op: string, const ref a: bigint, const ref b): bigint {
  var result: bigint;
  apply(op, result, a, b);
  return result;
}

private inline proc shiftCount(const ref n) {
  if n.type != bigint then return n;
  else return if n.fitsInto(int) then n: int else n.sgn() * max(int);
}

operator bigint.+(const ref a: bigint): bigint do return new bigint(a);
operator bigint.-(const ref a: bigint): bigint do return resultOf("*", a, -1);
operator bigint.~(const ref a: bigint): bigint do return -1 - a;

operator bigint.+(const ref a: bigint, const ref b: bigint): bigint do return resultOf("+", a, b);
operator bigint.+(const ref a: bigint, b: integral): bigint do return resultOf("+", a, b);
operator bigint.+(a: integral, const ref b: bigint): bigint do return b + a;
operator bigint.+=(ref a: bigint, const ref b: bigint) do apply("+", a, a, b);
operator bigint.+=(ref a: bigint, b: integral) do apply("+", a, a, b);

operator bigint.-(const ref a: bigint, const ref b: bigint): bigint do return resultOf("-", a, b);
operator bigint.-(const ref a: bigint, b: integral): bigint do return resultOf("-", a, b);
operator bigint.-(a: integral, const ref b: bigint): bigint do return new bigint(a) - b;
operator bigint.-=(ref a: bigint, const ref b: bigint) do apply("-", a, a, b);
operator bigint.-=(ref a: bigint, b: integral) do apply("-", a, a, b);

operator bigint.*(const ref a: bigint, const ref b: bigint): bigint do return resultOf("*", a, b);
operator bigint.*(const ref a: bigint, b: integral): bigint do return resultOf("*", a, b);
operator bigint.*(a: integral, const ref b: bigint): bigint do return b * a;
operator bigint.*=(ref a: bigint, const ref b: bigint) do apply("*", a, a, b);
operator bigint.*=(ref a: bigint, b: integral) do apply("*", a, a, b);

operator bigint./(const ref a: bigint, const ref b: bigint): bigint do return resultOf("/", a, b);
operator bigint./(const ref a: bigint, b: integral): bigint do return resultOf("/", a, b);
operator bigint./(a: integral, const ref b: bigint): bigint do return new bigint(a) / b;
operator bigint./=(ref a: bigint, const ref b: bigint) do apply("/", a, a, b);
operator bigint./=(ref a: bigint, b: integral) do apply("/", a, a, b);

operator bigint.%(const ref a: bigint, const ref b: bigint): bigint do return resultOf("%", a, b);
operator bigint.%(const ref a: bigint, b: integral): bigint do return resultOf("%", a, b);
operator bigint.%(a: integral, const ref b: bigint): bigint do return new bigint(a) % b;
operator bigint.%=(ref a: bigint, const ref b: bigint) do apply("%", a, a, b);
operator bigint.%=(ref a: bigint, b: integral) do apply("%", a, a, b);

operator bigint.**(const ref base: bigint, const ref exp: bigint): bigint do return resultOf("**", base, exp);
operator bigint.**(const ref base: bigint, exp: integral): bigint do return resultOf("**", base, exp);
operator bigint.**(base: integral, const ref exp: bigint): bigint do return new bigint(base) ** exp;
operator bigint.**=(ref base: bigint, const ref exp: bigint) do apply("**", base, base, exp);
operator bigint.**=(ref base: bigint, exp: integral) do apply("**", base, base, exp);

operator bigint.<<(const ref a: bigint, const ref b: bigint): bigint do return resultOf("<<", a, b);
operator bigint.<<(const ref a: bigint, b: integral): bigint do return resultOf("<<", a, b);
operator bigint.<<(a: integral, const ref b: bigint): bigint do return new bigint(a) << b;
operator bigint.<<=(ref a: bigint, const ref b: bigint) do apply("<<", a, a, b);
operator bigint.<<=(ref a: bigint, b: integral) do apply("<<", a, a, b);

operator bigint.>>(const ref a: bigint, const ref b: bigint): bigint do return resultOf(">>", a, b);
operator bigint.>>(const ref a: bigint, b: integral): bigint do return resultOf(">>", a, b);
operator bigint.>>(a: integral, const ref b: bigint): bigint do return new bigint(a) >> b;
operator bigint.>>=(ref a: bigint, const ref b: bigint) do apply(">>", a, a, b);
operator bigint.>>=(ref a: bigint, b: integral) do apply(">>", a, a, b);

operator bigint.&(const ref a: bigint, const ref b: bigint): bigint do return resultOf("&", a, b);
operator bigint.&(const ref a: bigint, b: integral): bigint do return resultOf("&", a, b);
operator bigint.&(a: integral, const ref b: bigint): bigint do return b & a;
operator bigint.&=(ref a: bigint, const ref b: bigint) do apply("&", a, a, b);
operator bigint.&=(ref a: bigint, b: integral) do apply("&", a, a, b);

operator bigint.|(const ref a: bigint, const ref b: bigint): bigint do return resultOf("|", a, b);
operator bigint.|(const ref a: bigint, b: integral): bigint do return resultOf("|", a, b);
operator bigint.|(a: integral, const ref b: bigint): bigint do return b | a;
operator bigint.|=(ref a: bigint, const ref b: bigint) do apply("|", a, a, b);
operator bigint.|=(ref a: bigint, b: integral) do apply("|", a, a, b);

operator bigint.^(const ref a: bigint, const ref b: bigint): bigint do return resultOf("^", a, b);
operator bigint.^(const ref a: bigint, b: integral): bigint do return resultOf("^", a, b);
operator bigint.^(a: integral, const ref b: bigint): bigint do return b ^ a;
operator bigint.^=(ref a: bigint, const ref b: bigint) do apply("^", a, a, b);
operator bigint.^=(ref a: bigint, b: integral) do apply("^", a, a, b);

inline operator bigint.==(const ref a: bigint, const ref b: bigint): bool do return a.cmp(b) == 0;
inline operator bigint.==(const ref a: bigint, b: integral): bool do return a.cmp(b) == 0;
inline operator bigint.==(a: integral, const ref b: bigint): bool do return 0 == b.cmp(a);

inline operator bigint.!=(const ref a: bigint, const ref b: bigint): bool do return a.cmp(b) != 0;
inline operator bigint.!=(const ref a: bigint, b: integral): bool do return a.cmp(b) != 0;
inline operator bigint.!=(a: integral, const ref b: bigint): bool do return 0 != b.cmp(a);

inline operator bigint.<(const ref a: bigint, const ref b: bigint): bool do return a.cmp(b) < 0;
inline operator bigint.<(const ref a: bigint, b: integral): bool do return a.cmp(b) < 0;
inline operator bigint.<(a: integral, const ref b: bigint): bool do return 0 < b.cmp(a);

inline operator bigint.<=(const ref a: bigint, const ref b: bigint): bool do return a.cmp(b) <= 0;
inline operator bigint.<=(const ref a: bigint, b: integral): bool do return a.cmp(b) <= 0;
inline operator bigint.<=(a: integral, const ref b: bigint): bool do return 0 <= b.cmp(a);

inline operator bigint.>(const ref a: bigint, const ref b: bigint): bool do return a.cmp(b) > 0;
inline operator bigint.>(const ref a: bigint, b: integral): bool do return a.cmp(b) > 0;
inline operator bigint.>(a: integral, const ref b: bigint): bool do return 0 > b.cmp(a);

inline operator bigint.>=(const ref a: bigint, const ref b: bigint): bool do return a.cmp(b) >= 0;
inline operator bigint.>=(const ref a: bigint, b: integral): bool do return a.cmp(b) >= 0;
inline operator bigint.>=(a: integral, const ref b: bigint): bool do return 0 >= b.cmp(a);
