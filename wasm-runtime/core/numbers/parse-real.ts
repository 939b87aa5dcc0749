// Text as a real, by the rules of C's strtod, correctly rounded. The whole text must be the number.
// Overflow gives an infinity and underflow a zero.

import { letterAt } from "../process/text";
import { Decimal, EXACT_POWER_LIMIT, scaleByTen } from "./decimal";

const MANTISSA_BITS = 53;
/** The smallest subnormal is 2^LEAST_EXPONENT. */
const LEAST_EXPONENT = -1074;
/** Exponents are clamped to this: past any that can matter, and short of overflow. */
const EXPONENT_LIMIT: i64 = 1 << 30;

// The text still to read, and whether what was read is well formed. Globals are per thread.
let cursor: usize = 0;
let end: usize = 0;
let isValid = false;

/** Stores the f64 at `result` and returns true, or returns false. */
export function chpl_parseReal(text: usize, size: u32, result: usize): bool {
  cursor = text;
  end = text + size;
  isValid = true;
  while (peek() == 0x20 || peek() - 0x09 < 5) cursor++;
  const isNegative = readSign();
  const magnitude = readMagnitude();
  if (!isValid || cursor != end) return false;
  store<f64>(result, isNegative ? -magnitude : magnitude);
  return true;
}

/** The next byte in lower case, or 0 at the end. */
function peek(): u32 {
  const byte: u32 = cursor < end ? load<u8>(cursor) : 0;
  return byte - 0x41 < 26 ? byte | 0x20 : byte;
}

function accept(word: string): bool {
  const start = cursor;
  for (let i = 0; i < word.length; i++, cursor++) {
    if (peek() == letterAt(word, i)) continue;
    cursor = start;
    return false;
  }
  return true;
}

/** The next byte as a digit of base 36, or 36 if it is none. */
function peekDigit(): u32 {
  const byte = peek();
  if (byte - 0x30 < 10) return byte - 0x30;
  return byte - 0x61 < 26 ? byte - 0x61 + 10 : 36;
}

/** Returns whether it is a minus. */
function readSign(): bool {
  return !accept("+") && accept("-");
}

function readMagnitude(): f64 {
  if (accept("inf")) {
    accept("inity");
    return Infinity;
  }
  if (accept("nan")) {
    if (accept("(")) {
      while (peekDigit() < 36 || peek() == 0x5f) cursor++; // '_'
      isValid = accept(")");
    }
    return NaN;
  }
  const decimal = Decimal.create();
  const value = accept("0x") ? readHexadecimal(decimal) : readDecimal(decimal);
  decimal.dispose();
  return value;
}

/** Reads digits with an optional point. A Decimal holds hexadecimal digits just as well. */
function readDigits(digits: Decimal, base: u32): void {
  let isPastPoint = false;
  isValid = false;
  while (true) {
    const digit = peekDigit();
    if (digit < base) {
      cursor++;
      isValid = true;
      const isSignificant = digit != 0 || digits.count != 0;
      if (isSignificant) digits.append(digit);
      if (isSignificant && !isPastPoint) digits.point++;
      if (!isSignificant && isPastPoint) digits.point--;
    } else if (!isPastPoint && accept(".")) {
      isPastPoint = true;
    } else {
      break;
    }
  }
  digits.trim();
}

/** Reads an optional exponent and returns it plus `offset`. */
function readExponent(mark: string, offset: i64): i32 {
  let exponent: i64 = 0;
  if (accept(mark)) {
    const isNegative = readSign();
    if (peekDigit() >= 10) isValid = false;
    for (; peekDigit() < 10; cursor++) exponent = min(exponent * 10 + peekDigit(), EXPONENT_LIMIT << 8);
    if (isNegative) exponent = -exponent;
  }
  return i32(max(-EXPONENT_LIMIT, min(exponent + offset, EXPONENT_LIMIT)));
}

function leadingDigits(digits: Decimal, count: i32, base: u64): u64 {
  let whole: u64 = 0;
  for (let i = 0; i < count; i++) whole = whole * base + digits.digit(i);
  return whole;
}

function readHexadecimal(digits: Decimal): f64 {
  const kept = 15;
  readDigits(digits, 16);
  const exponent = readExponent("p", (i64(digits.point) - kept) * 4);
  if (!digits.count) return 0;
  return compose(leadingDigits(digits, kept, 16), digits.count > kept || digits.isTruncated, exponent);
}

function readDecimal(decimal: Decimal): f64 {
  readDigits(decimal, 10);
  decimal.point = readExponent("e", decimal.point);
  if (!decimal.count || decimal.point < -330) return 0;
  if (decimal.point > 310) return Infinity;

  // If both factors are exact, one rounding gives the answer.
  const power = decimal.point - decimal.count;
  if (decimal.count <= 15 && abs(power) <= EXACT_POWER_LIMIT && !decimal.isTruncated) {
    return scaleByTen(f64(leadingDigits(decimal, decimal.count, 10)), power);
  }

  // Scale by powers of two until 18 or 19 digits are before the point: from 57 to 64 bits.
  let exponent = 0;
  while (decimal.point != 18 && decimal.point != 19) {
    const bits = (18 - decimal.point) * 3;
    decimal.shift(bits);
    exponent -= bits;
  }
  const isInexact = decimal.count > decimal.point || decimal.isTruncated;
  return compose(leadingDigits(decimal, decimal.point, 10), isInexact, exponent);
}

/** The f64 nearest to whole * 2^exponent, or to a little more if inexact. `whole` has over 54 bits. */
function compose(whole: u64, isInexact: bool, exponent: i32): f64 {
  const width = 64 - i32(clz(whole));
  const dropped = max(width - MANTISSA_BITS, LEAST_EXPONENT - exponent);
  if (dropped > width) return 0;
  if (exponent + width > 1024) return Infinity;
  const half = u64(1) << (dropped - 1);
  let mantissa = (whole >> (dropped - 1)) >> 1;
  if (whole & half && (isInexact || whole & (half - 1) || mantissa & 1)) mantissa++;
  // The hidden bit, and a carry out of the mantissa, add themselves to the exponent field.
  return reinterpret<f64>((u64(exponent + dropped - LEAST_EXPONENT) << 52) + mantissa);
}
