import BigInteger;
import BigInteger.{bigint, primality};

var r, s, t: bigint;
proc big(x) do return try! x: bigint;

BigInteger.fac(r, 25);
BigInteger.bin(s, 100, 50);
BigInteger.bin(result = t, n = big(-5), k = 3);
writeln((r, s, t, r * 2 == 2 * r));
use BigInteger only fib, fib2, lucNum, lucNum2, invert, InversionError, powMod, removeFactor, divExact, com, mul2Exp,
                    root, sqrt, sqrtRem, pow, jacobi, legendre, kronecker, gcd, mod, bin;
for n in [0, 1, 2, 101] {
  fib2(r, s, n);
  write((r, s));
  lucNum2(r, s, n);
  writeln((r, s));
}
fib(r, 90);
lucNum(s, 10);
bin(t, 3, 5);
writeln((r, s, t));

invert(r, big(-3), big(-11));
powMod(s, big(3), -2, big(11));
try { invert(t, big(6), big(9)); } catch e: InversionError { writeln(r, " ", s, " ", e.message()); } catch { halt(); }
gcd(r, big(240), big(-46), s, t);
writeln((r, s, t));
writeln(mod(r, big(-7), 5));

pow(r, 12, 41);
writeln(removeFactor(s, r, big(-8)), " ", s);
divExact(s, r, big(6) ** 40);
divExact(s, s, -4);
com(t, s);
mul2Exp(t, t, 2);
writeln((s, t, r.isDivisible(9), r.isDivisible(0), r.isDivisible(big(5)), r.isDivisibleBy2Pow(82), r.isDivisibleBy2Pow(83)));
writeln((r.isCongruent(1, 11), r.isCongruent(r, big(0)), r.isCongruentBy2Pow(big(-16), 4), r.isCongruentBy2Pow(big(-16), 5)));

writeln(root(s, -r, 41), " ", s, " ", root(t, big(-30), 3), " ", t);
sqrt(s, big(10) ** 40 * 2);
sqrtRem(r, t, big(99));
writeln((s, r, t));
writeln([n in -30..40] if big(n).isPerfectPower() then n);
writeln([n in -4..50] if big(n).isPerfectSquare() then n, " ", (s * s).isPerfectSquare(), " ", (s * s + 8).isPerfectSquare());

for b in [-6, -1, 0, 15] do writeln([a in -4..8] kronecker(a, big(b)));
writeln(jacobi(big(1001), big(9907)), " ", legendre(big(2), (big(1) << 127) - 1), " ", kronecker(big(5), 21));

// The composites are strong pseudoprimes to base 2, and one of them is a square.
for n in ["1", "97", "1000000007", "3215031751", "3825123056546413051", "12327121", "170141183460469231731687303715884105727"] do
  write(big(n).probablyPrime(30), " ");
writeln(primality.isPrime: int);
