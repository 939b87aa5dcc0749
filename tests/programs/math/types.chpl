use Math, BlockDist;

proc show(x) do write(x, ": ", x.type: string, "; ");

// An imaginary argument
const i = 0.5i, narrow = 0.5i: imag(32);
show(sin(i)); show(cos(narrow)); show(tan(i)); show(asin(i)); writeln();
show(sinh(narrow)); show(cosh(i)); show(tanh(i)); show(atanh(i)); show(exp(i)); writeln();
writeln(sin(i).im, " ", cos(i).re);

// An integer argument takes the real of its width.
var small = 4: int(32), wide = 4;
show(sqrt(small)); show(sqrt(wide)); show(exp2(small)); show(round(small)); show(atan2(small, 1.0)); show(sqrt(4)); writeln();
writeln((log2(x = 9), log2(val = wide), logBasePow2(x = 64, exp = 2), logBasePow2(val = 64, baseLog2 = 3)));
writeln((reciprPi, twiceReciprPi, twiceReciprSqrtPi, reciprSqrt2) == (recipPi, twiceRecipPi, twiceRecipSqrtPi, recipSqrt2));

// Params
param root = sqrt(2.0), size = abs(3e300 - 4e300i), part = abs(-2.0i), turned = sqrt(-3.0 - 4.0i), half = sqrt(2.25: real(32));
var two = 2.0;
writeln((root == sqrt(two), size, part, turned, half.type: string, sqrt(-0.0), sqrt(0.0 + 0.0i)));

// A complex number with a nan part
const z = (1.0, nan): complex;
writef("%? %s %z %@z\n", z, z: string, z, z);

// Bits
writeln((two.transmute(uint) >> 52, (0x3fc0_0000: uint(32)).transmute(real(32)), (-0.0: real(32)).transmute(uint(32))));

// Types
class C {}
writeln((isDmap(new blockDist({1..4})), isDmapType(defaultDist.type), isDmapValue({1..4}), isDmap(int), isDmap(owned C)));
writeln(toNilableIfClassType(owned C): string, " ", toNilableIfClassType(int): string);
writeln((isTupleValue(x = (1, 2)), isRangeValue(r = 1..2), isRangeValue(e = 1), isSyncValue(x = 1), isClass(nil)));
writeln(min([k in 1..4] k, [4, 3, 2, 1]));
