// Exact decimal arithmetic, the slow path of both formatting and parsing. It needs no tables.
//
// A Decimal is 0.d1 d2 ... dn * 10^point, one digit to a byte, with no leading or trailing zero.
// Zero has no digits. Every f64, and every midpoint between two, has at most 768 significant digits.

import { allocate, release } from "../memory/index";

export const DIGIT_LIMIT = 800;

/** A digit shifted by this much, plus a carry, fits in 64 bits; the carry has at most SLACK digits. */
const STEP_BITS = 60;
const SLACK = 19;

@unmanaged
export class Decimal {
  count: i32;
  point: i32;
  /** Whether nonzero digits past DIGIT_LIMIT were dropped: the true value is then a little larger. */
  isTruncated: bool;

  /** Zero. The caller disposes of it. */
  static create(): Decimal {
    const decimal = changetype<Decimal>(allocate(offsetof<Decimal>() + DIGIT_LIMIT + SLACK));
    decimal.count = 0;
    decimal.point = 0;
    decimal.isTruncated = false;
    return decimal;
  }

  dispose(): void {
    release(changetype<usize>(this));
  }

  /** The digit at any index: zero outside those stored. */
  digit(index: i32): u32 {
    return u32(index) < u32(this.count) ? load<u8>(changetype<usize>(this) + index, offsetof<Decimal>()) : 0;
  }

  @inline
  private setDigit(index: i32, digit: u32): void {
    store<u8>(changetype<usize>(this) + index, digit, offsetof<Decimal>());
  }

  append(digit: u32): void {
    if (this.count < DIGIT_LIMIT) this.setDigit(this.count++, digit);
    else if (digit) this.isTruncated = true;
  }

  /** Becomes whole * 10^exponent. */
  assign(whole: u64, exponent: i32): void {
    let count = 0;
    for (let bound: u64 = 1; count < 20 && whole >= bound; bound *= 10) count++;
    this.count = count;
    this.point = count + exponent;
    for (; whole > u32.MAX_VALUE; whole /= 10) this.setDigit(--count, u32(whole % 10));
    for (let rest = u32(whole); count; rest /= 10) this.setDigit(--count, rest % 10);
    this.trim();
  }

  trim(): void {
    while (this.count && !this.digit(this.count - 1)) this.count--;
  }

  /** Multiplies by 2^bits. */
  shift(bits: i32): void {
    while (bits && this.count) {
      const step = max(-STEP_BITS, min(bits, STEP_BITS));
      if (step > 0) this.multiply(step);
      else this.divide(-step);
      this.trim();
      bits -= step;
    }
  }

  private multiply(bits: u64): void {
    let carry: u64 = 0;
    let first = this.count + SLACK;
    for (let index = this.count - 1; index >= 0 || carry; index--) {
      carry += u64(this.digit(index)) << bits;
      const rest = carry / 10;
      this.setDigit(--first, u32(carry - rest * 10));
      carry = rest;
    }
    const end = this.count + SLACK;
    this.point += SLACK - first;
    this.count = 0;
    for (; first < end; first++) this.append(load<u8>(changetype<usize>(this) + first, offsetof<Decimal>()));
  }

  private divide(bits: u64): void {
    let remainder: u64 = 0;
    let read = 0;
    while (!(remainder >> bits)) remainder = remainder * 10 + this.digit(read++);
    this.point -= read - 1;
    let written = 0;
    while (remainder || read <= this.count) {
      if (written == DIGIT_LIMIT) {
        this.isTruncated = true;
        break;
      }
      // Writing stays behind reading, and `count` still tells where the old digits end.
      this.setDigit(written++, u32(remainder >> bits));
      remainder = (remainder & ((u64(1) << bits) - 1)) * 10 + this.digit(read++);
    }
    this.count = written;
  }

  /** Keeps `count` digits, rounding to nearest and ties to even. */
  round(count: i32): void {
    if (count >= this.count) return;
    const next = this.digit(count);
    const isTie = next == 5 && count + 1 == this.count && !this.isTruncated;
    const roundsUp = isTie ? (this.digit(count - 1) & 1) != 0 : next >= 5;
    if (roundsUp) {
      while (this.digit(count - 1) == 9) count--;
      if (count) {
        this.setDigit(count - 1, this.digit(count - 1) + 1);
      } else {
        this.setDigit(count++, 1);
        this.point++;
      }
    }
    this.count = max(count, 0);
    this.trim();
  }
}

/** The largest n for which 10^n is an exact f64. */
export const EXACT_POWER_LIMIT = 22;

/** value * 10^exponent with a single rounding, for |exponent| <= EXACT_POWER_LIMIT. */
export function scaleByTen(value: f64, exponent: i32): f64 {
  let power: f64 = 1;
  let square: f64 = 10;
  for (let rest = abs(exponent); rest; rest >>= 1) {
    if (rest & 1) power *= square;
    square *= square;
  }
  return exponent < 0 ? value / power : value * power;
}
