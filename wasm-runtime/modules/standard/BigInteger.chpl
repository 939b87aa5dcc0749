// Integers of any size. This file has the type, with its conversions and comparisons. The parts in biginteger/ are
// layers: loops over limbs; magnitudes; then the signed operations, which are passed on from here.

public use BigIntegerArithmetic, BigIntegerOperators, BigIntegerBits, BigIntegerPowers, BigIntegerDivisors,
           BigIntegerPrimes, BigIntegerSequences;
private use BigIntegerNatural, BigIntegerText;
private use OS only BadFormatError;

enum roundingMode { down = -1, zero = 0, up = 1 }

record bigint: serializable, hashable {
  var chpl_magnitude: natural;
  /* Never true of zero. */
  var chpl_isNegative: bool;

  proc init() {}

  proc init(const ref x: bigint) {
    init this;
    this.set(x);
  }

  proc init(x: integral) {
    init this;
    this.set(x);
  }

  proc init(x: string, base: int = 0) throws {
    init this;
    if !fromText(chpl_magnitude, chpl_isNegative, x.chpl_view, base) then throw malformed();
  }

  proc init(reader, ref deserializer) throws {
    init this;
    this.deserialize(reader, deserializer);
  }

  proc init=(const ref x: bigint) do this.init(x);
  proc init=(x: integral) do this.init(x);

  inline proc ref chpl_setSign(isNegative: bool) do chpl_isNegative = isNegative && chpl_magnitude.size != 0;

  // Assignment

  inline proc ref set(const ref x: bigint) {
    chpl_magnitude.set(x.chpl_magnitude);
    chpl_isNegative = x.chpl_isNegative;
  }

  proc ref set(x: integral) {
    chpl_magnitude.set(chpl_magnitudeOf(x));
    chpl_isNegative = x < 0;
  }

  /* Rounds toward zero. */
  proc ref set(x: real) {
    if !isFinite(x) then halt("cannot set a bigint to ", x);
    if abs(x) < 2.0 ** 53 {
      this.set(x: int);
    } else {
      const bits = __primitive("bitcast", int, abs(x));
      chpl_magnitude.set((bits & ((1 << 52) - 1) | 1 << 52): uint);
      chpl_magnitude.shiftLeft(chpl_magnitude, (bits >> 52) - 1075);
      chpl_isNegative = x < 0;
    }
  }

  proc ref set(x: string, base: int = 0) {
    if !fromText(chpl_magnitude, chpl_isNegative, x.chpl_view, base) then
      halt("cannot set a bigint to '", x, "' in base ", base);
  }

  proc ref swap(ref x: bigint) {
    chpl_magnitude.swap(x.chpl_magnitude);
    chpl_isNegative <=> x.chpl_isNegative;
  }

  operator =(ref lhs: bigint, const ref rhs: bigint) do lhs.set(rhs);
  operator =(ref lhs: bigint, rhs: integral) do lhs.set(rhs);
  operator <=>(ref a: bigint, ref b: bigint) do a.swap(b);

  // Casts

  operator :(x: integral, type t: bigint): bigint do return new bigint(x);
  operator :(x: bool, type t: bigint): bigint do return new bigint(x: int);
  operator :(x: string, type t: bigint): bigint throws do return new bigint(x);
  operator :(const ref x: bigint, type t: string): string do return x.getStr();

  operator :(x: real(?), type t: bigint): bigint {
    var result: bigint;
    result.set(x);
    return result;
  }

  /* The low 63 bits, with the sign. */
  operator :(const ref x: bigint, type t: numeric): t where isIntType(t) {
    const low = x.chpl_magnitude.lowWord(): int;
    return (if x.chpl_isNegative then -1 - ((low - 1) & max(int)) else low & max(int)): t;
  }

  /* The low bits of the absolute value. */
  operator :(const ref x: bigint, type t: numeric): t where isUintType(t) do return x.chpl_magnitude.lowWord(): t;

  /* Rounds toward zero. */
  operator :(const ref x: bigint, type t: numeric): t where isRealType(t) {
    const (fraction, exponent) = x.chpl_leadingBits();
    return (2 * fraction * chpl_exp2((exponent - 1): real)): t;
  }

  /* The 53 bits that a real holds, as a fraction in [0.5, 1), and the power of 2. */
  proc chpl_leadingBits(): (real, int) {
    const length = chpl_magnitude.bitLength(), dropped = max(length - 53, 0);
    const fraction = chpl_magnitude.wordAt(dropped): real / (1 << (length - dropped)): real;
    return (if chpl_isNegative then -fraction else fraction, length);
  }

  proc getD2Exp(): (real, uint(32)) {
    const (fraction, exponent) = this.chpl_leadingBits();
    return (fraction, exponent.safeCast(uint(32)));
  }

  proc getStr(base: int = 10): string do return toText(chpl_magnitude, chpl_isNegative, checkedBase(base));
  proc sizeInBase(base: int): int do return countDigits(chpl_magnitude, checkedBase(base));

  proc getImpl() {
    compilerError("unsupported: 'bigint.getImpl', since a bigint is not built on GMP");
  }

  proc serialize(writer, ref serializer) throws do writer.write(this.getStr());

  proc ref deserialize(reader, ref deserializer) throws {
    const text = reader.read(string);
    if !fromText(chpl_magnitude, chpl_isNegative, text.chpl_view, 0) then throw malformed();
  }

  proc hash(): uint {
    const span = new chpl_textSpan(chpl_magnitude.limbs: chpl_ptr(uint(8)), 4 * chpl_magnitude.size: int);
    return chpl_hashSpan(span) + chpl_isNegative: uint;
  }

  // Comparisons. Each gives -1, 0 or 1.

  inline proc sgn(): int do return if chpl_isNegative then -1 else (chpl_magnitude.size != 0): int;
  inline proc isOdd(): bool do return chpl_magnitude.bit(0);
  inline proc isEven(): bool do return !this.isOdd();
  proc fitsInto(type t: integral): bool do return this.cmp(min(t)) >= 0 && this.cmp(max(t)) <= 0;

  proc cmp(const ref x: bigint): int do return this.chpl_order(x.chpl_isNegative, x.chpl_magnitude);
  proc cmp(x: integral): int do return this.chpl_order(x < 0, chpl_magnitudeOf(x));

  inline proc chpl_order(isNegative: bool, const ref magnitude): int {
    const order = if chpl_isNegative != isNegative then 1 else chpl_magnitude.compare(magnitude);
    return if chpl_isNegative then -order else order;
  }

  proc cmp(x: real): int {
    const order = this.cmpabs(x);
    if chpl_isNegative != (x < 0) then return if chpl_isNegative then -1 else 1;
    return if chpl_isNegative then -order else order;
  }

  proc cmpabs(const ref x: bigint): int do return chpl_magnitude.compare(x.chpl_magnitude);
  proc cmpabs(x: integral): int do return chpl_magnitude.compare(chpl_magnitudeOf(x));

  proc cmpabs(x: real): int {
    if isNan(x) then halt("cannot compare a bigint with nan");
    if isInf(x) then return -1;
    var whole: bigint;
    whole.set(x);
    const order = this.cmpabs(whole);
    return if order == 0 && x != trunc(x) then -1 else order;
  }
}

inline proc chpl_magnitudeOf(x: integral): uint do return if x < 0 then (-(x: int)): uint else x: uint;

/* A count of bits or steps. One too large for an `int` is as good as the largest that is not. */
inline proc chpl_countOf(x: integral, param name: string): int {
  if x < 0 then halt("'" + name + "' must not be negative, but is ", x);
  return min(x: uint, max(int): uint): int;
}

private proc malformed() do return new BadFormatError("Error initializing big integer");

private proc checkedBase(base: int): int {
  if base < 2 || base > 62 then halt("the base of a bigint must be in 2..62, but is ", base);
  return base;
}
