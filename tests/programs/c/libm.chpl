// The expected output is glibc's.
use CTypes;

/* Each function, and its form for floats. */
proc show(param name: string, args...) {
  extern name proc wide(args...): real;
  extern name + "f" proc narrow(args...): c_float;
  writef("%s %.10r %.5r\n", name, wide((...args)), narrow((...args)));
}

proc showAll(param names: string...) {
  for param i in 0..<names.size do show(names(i), 0.7);
}

showAll("sin", "cos", "tan", "asin", "acos", "atan", "sinh", "cosh", "tanh", "asinh", "atanh", "exp", "exp2", "exp10",
        "expm1", "log", "log2", "log10", "log1p", "logb", "sqrt", "cbrt", "floor", "ceil", "trunc", "round", "rint",
        "nearbyint", "erf", "erfc", "tgamma", "lgamma", "ilogb", "lround", "llround", "lrint", "llrint");
show("acosh", 2.0); show("fabs", -2.0); show("atan2", 1.0, -2.0); show("pow", 2.0, 0.5); show("hypot", 3.0, 4.0);
show("fmod", -7.0, 4.0); show("remainder", 7.0, 4.0); show("remainder", 10.0, 4.0); show("remainder", -6.0, 4.0);
show("copysign", 2.0, -0.0); show("fmin", nan, 1.0); show("fmax", 2.0, nan); show("fdim", 5.0, 3.5);
show("fma", 2.0, 3.0, 4.0); show("ldexp", 3.0, 4); show("scalbn", 3.0, -1); show("nextafter", 0.0, -1.0);

extern proc frexp(x: real, out exponent: c_int): real;
extern proc frexpf(x: c_float, exponent: c_ptr(c_int)): c_float;
extern proc modf(x: real, ref whole: real): real;
extern proc modff(x: c_float, ref whole: c_float): c_float;
extern proc nextafter(x: real, toward: real): real;
extern proc j0(x: real): real; extern proc j1(x: real): real; extern proc jn(n: c_int, x: real): real;
extern proc y0(x: real): real; extern proc y1(x: real): real;
extern proc isnan(x: real): c_int; extern proc isinf(x: real): c_int; extern proc isfinite(x: real): bool;
extern "signbit" proc hasSign(x: real): bool;
extern const M_PI: real, HUGE_VAL: real;

var exponent: c_int, whole: real, narrowWhole: c_float;
for x in (48.0, 5e-324, 0.0) do write(frexp(x, exponent), " ", exponent, " ");
writeln(frexpf(0.25, c_ptrTo(exponent)), " ", exponent);
const fractions = (modf(-2.5, whole), modff(1.25, narrowWhole));
writeln(fractions, " ", whole, " ", narrowWhole, " ", nextafter(1, 2) - 1, " ", nextafter(-1, 0) + 1);
writeln((j0(1), j1(1), jn(2, 1), y0(1), y1(-1), isnan(nan), isinf(-HUGE_VAL), isfinite(M_PI), hasSign(-0.0)));
