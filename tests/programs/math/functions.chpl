use Math, BitOps;
writeln((sin(halfPi), cos(pi), atan2(1.0, -1.0), ln(e), log10(1000.0), exp2(10.0), cbrt(-27.0), expm1(1e-10)));
writeln((sin(1), log(8), log2(8), log2(8.0), logBasePow2(4096, 4), sqrt(2: real(32)), sin(0.5: real(32)).type: string));
writeln((divCeil(7, 2), divCeil(-7, 2), divFloor(-7, 2), divCeilPos(9, 3), gcd(-12, 18), lcm(4, 6), ldExp(3.0, 4), nearbyint(2.5)));
writeln((erf(0.5), erfc(3.0), gamma(5.0), gamma(0.5) ** 2, gamma(-1.5), lnGamma(100.0)));
writeln((exp(1.0i * pi + 0.0).re, log(-1.0 + 0.0i), sin(1.0 + 1.0i), acos(2.0 + 0.0i), atanh(0.5 + 0.5i)));
writeln(exp([0.0, 1.0]));
writeln((j0(1.0), j1(-30.0), jn(5, 2.0), jn(50, 40.0), y0(0.5), y1(100.0), yn(3, 4.0), y0(0.0), j0(0.0)));

// The product's low bits survive only if it is not rounded first.
const near = 1.0 + 2.0 ** -30;
writeln((near * near - (1.0 + 2.0 ** -29), fma(near, near, -(1.0 + 2.0 ** -29)) == 2.0 ** -60));
writeln((fma(1e308, 2.0, -1e308), fma(2.0, 3.0, -6.0), fma(1e-200, 1e-200, 1.0), fma(2: real(32), 3: real(32), 1: real(32))));

writeln((clz(1: uint(8)), clz(0: int(32)), ctz(8), ctz(0: uint(16)), popCount(-1: int(8)), parity(7)));
writeln((rotl(0x81: uint(8), 1), rotr(1: uint(32), 1), rotl(min(int), 1)));
writeln(bitMatMultOr(0x0102040810204080, bitMatMultOr(1, 0x0102040810204080)) == 1: uint << 63);
