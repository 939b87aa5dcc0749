// Numbers to and from text in bases 2 to 62. A long number is split at a power of the base, and each half is
// converted by itself, so that the time is that of a few multiplications at each level.

private use BigIntegerLimbs, BigIntegerNatural;

/* In limbs. Shorter numbers are converted a limb at a time. */
private param splittingFrom = 32;

private param zero = 0x30, upperA = 0x41, lowerA = 0x61, minus = 0x2d;

private record radix {
  const base: int;
  /* The most digits that fit in a limb, and the base to that power. */
  var chunkDigits = 0, chunk = 1: uint;

  proc init(base: int) {
    this.base = base;
    init this;
    while chunk * base: uint <= limbMask {
      chunk *= base: uint;
      chunkDigits += 1;
    }
  }

  /* 0 unless the base is a power of 2. */
  proc bitsPerDigit: int do return if (base & (base - 1)) == 0 then __primitive("ctz", base) else 0;

  proc isShort(digits: int): bool do return digits <= splittingFrom * chunkDigits;
}

/* The powers of the base that halve a number of digits again and again, the greatest first. */
private class split {
  /* The number of digits in the lower half. */
  var digits: int;
  /* The base to that power is `odd << twos`, which is quicker to multiply and divide by in two steps. */
  var odd: natural, twos: int;
  var next: owned split?;
}

private proc splitsFor(digits: int, const ref system: radix): owned split? {
  if system.isShort(digits) then return nil;
  const half = (digits + 1) / 2, twos = __primitive("ctz", system.base), oddBase = (system.base >> twos): uint;
  var level = new split(digits = half, twos = twos * half, next = splitsFor(half, system));
  ref power = level.odd;
  if const next = level.next {
    power.multiply(next.odd, next.odd);
    if 2 * next.digits > half then power.divide(power, oddBase);
  } else {
    power.set(1: uint);
    for 1..half do power.multiply(power, oddBase);
  }
  return level;
}

/* Exact for a power of 2, and otherwise perhaps 1 too many. */
proc countDigits(const ref x: natural, base: int): int {
  const bits = x.bitLength();
  if bits == 0 then return 1;
  if (base & (base - 1)) == 0 then return (bits - 1) / __primitive("ctz", base) + 1;
  return (bits / chpl_log2(base: real) * (1 + 1e-15)): int + 1;
}

// Writing. Digits are first stored as their values, in a field with leading zeros.

private proc storeShort(field: chpl_ptr(uint(8)), in width: int, ref x: natural, const ref system: radix) {
  const base = system.base: limb;
  while width > 0 {
    var chunk = x.divide(x, system.chunk): limb;
    for 1..min(width, system.chunkDigits) {
      // A division by a constant becomes a multiplication.
      const rest = if base == 10 then chunk / 10 else chunk / base;
      width -= 1;
      field[width] = (chunk - rest * base): uint(8);
      chunk = rest;
    }
  }
}

/* It uses `x` up. */
private proc storeDigits(field: chpl_ptr(uint(8)), width: int, ref x: natural, const ref system: radix,
                         splits: borrowed split?): void {
  if const level = splits {
    var high, low: natural;
    high.shiftRight(x, level.twos);
    x.takeLowBits(x, level.twos, negated = false);
    high.divide(low, high, level.odd);
    low.shiftLeft(low, level.twos);
    x.add(x, low);
    storeDigits(field, width - level.digits, high, system, level.next.borrow());
    storeDigits(field + (width - level.digits), level.digits, x, system, level.next.borrow());
  } else {
    storeShort(field, width, x, system);
  }
}

/* Letters are lower case up to base 36. Above it, the upper case letters come first. */
proc toText(const ref x: natural, isNegative: bool, base: int): string {
  var text: chpl_text;
  if isNegative then text.putByte(minus);
  if base == 10 && x.fitsWord() {
    text.putUint(x.lowWord());
    return text.toValue(string);
  }
  const system = new radix(base), width = countDigits(x, base), bits = system.bitsPerDigit;
  const field = text.reserve(width);
  if bits != 0 {
    for i in 0..<width do field[width - 1 - i] = (x.wordAt(i * bits) & (base - 1): uint): uint(8);
  } else {
    var rest = x;
    const splits = splitsFor(width, system);
    storeDigits(field, width, rest, system, splits.borrow());
  }
  var skipped = 0;
  while skipped < width - 1 && field[skipped] == 0 do skipped += 1;
  for i in 0..<width - skipped {
    const digit = field[i + skipped]: int;
    field[i] = (if digit < 10 then zero + digit
                else if base <= 36 then lowerA + digit - 10
                else if digit < 36 then upperA + digit - 10
                else lowerA + digit - 36): uint(8);
  }
  text.length += width - skipped;
  return text.toValue(string);
}

// Reading

private proc loadDigits(ref x: natural, digits: chpl_textSpan, const ref system: radix,
                        splits: borrowed split?): void {
  if const level = splits {
    const cut = digits.size - level.digits;
    var low: natural;
    loadDigits(x, digits.part(0, cut), system, level.next.borrow());
    loadDigits(low, digits.part(cut, digits.size), system, level.next.borrow());
    x.multiply(x, level.odd);
    x.shiftLeft(x, level.twos);
    x.add(x, low);
    return;
  }
  x.size = 0;
  var chunk = 0: uint, scale = 1: uint;
  for i in 0..<digits.size {
    chunk = chunk * system.base: uint + digits(i): uint;
    scale *= system.base: uint;
    if scale == system.chunk || i == digits.size - 1 {
      x.multiply(x, scale, chunk);
      (chunk, scale) = (0: uint, 1: uint);
    }
  }
}

private proc loadBits(ref x: natural, digits: chpl_textSpan, bits: int) {
  const count = digits.size * bits / limbBits + 2;
  x.reserve(count);
  zeroLimbs(x.limbs, count);
  for i in 0..<digits.size {
    const at = x.limbs + (i * bits >> 5), shifted = digits(digits.size - 1 - i): uint << (i * bits & 31);
    at[0] |= shifted: limb;
    at[1] |= (shifted >> limbBits): limb;
  }
  x.trim(count);
}

private inline proc isSpace(c: int): bool do return c == 0x20 || (c >= 0x09 && c <= 0x0d);

/* At least `base` if `c` is not a digit in it. */
private proc digitValue(c: int, base: int): int {
  if c >= zero && c <= zero + 9 then return c - zero;
  if c >= upperA && c < upperA + 26 then return c - upperA + 10;
  if c >= lowerA && c < lowerA + 26 then return c - lowerA + if base <= 36 then 10 else 36;
  return base;
}

/* As GMP reads: white space may precede the sign and follow any digit, and base 0 is told by the prefix.
   Returns false, and changes nothing, unless the whole text is a number. */
proc fromText(ref x: natural, ref isNegative: bool, text: chpl_textSpan, in base: int): bool {
  if base < 0 || base == 1 || base > 62 then return false;
  var at = 0;
  while at < text.size && isSpace(text(at)) do at += 1;
  const hasSign = at < text.size && text(at) == minus;
  at += hasSign: int;
  if at == text.size || isSpace(text(at)) then return false;
  if base == 0 {
    const letter = if at + 1 < text.size then text(at + 1) | 0x20 else 0;
    base = if text(at) != zero then 10 else if letter == 0x78 then 16 else if letter == 0x62 then 2 else 8;
    if base == 16 || base == 2 then at += 2;
  }
  var values: chpl_text;
  for i in at..<text.size {
    if isSpace(text(i)) then continue;
    const digit = digitValue(text(i), base);
    if digit >= base then return false;
    values.putByte(digit);
  }
  const system = new radix(base), digits = values.since(0);
  if system.bitsPerDigit != 0 {
    loadBits(x, digits, system.bitsPerDigit);
  } else {
    const splits = splitsFor(digits.size, system);
    loadDigits(x, digits, system, splits.borrow());
  }
  isNegative = hasSign && x.size != 0;
  return true;
}
