// Reals as text, exactly as C's %g, %e and %f give them: correctly rounded, ties to even.

import { putText } from "../process/text";
import { Decimal, EXACT_POWER_LIMIT, scaleByTen } from "./decimal";
import { putDigits } from "./integers";

const STYLE_FIXED = 0x66; // 'f'
const STYLE_GENERAL = 0x67; // 'g'
const DEFAULT_PRECISION = 6;

/** Below 10^15 an f64 holds every integer and every half. */
const QUICK_DIGITS = 15;
const QUICK_LIMIT: f64 = 1e15;

/** `style` is 'g', 'e' or 'f'. The buffer has 330 + precision bytes. Returns the length. */
export function chpl_formatReal(buffer: usize, value: f64, style: i32, precision: i32): u32 {
  if (isNaN(value)) return u32(putText(buffer, "nan") - buffer);
  let at = buffer;
  if (reinterpret<i64>(value) < 0) store<u8>(at++, 0x2d); // '-'
  if (!isFinite(value)) return u32(putText(at, "inf") - buffer);
  if (precision < 0) precision = DEFAULT_PRECISION;

  const decimal = Decimal.create();
  if (style == STYLE_FIXED) {
    roundToPlaces(decimal, abs(value), precision);
    at = putFixed(at, decimal, decimal.point, precision);
  } else if (style == STYLE_GENERAL) {
    const digits = max(precision, 1);
    roundToDigits(decimal, abs(value), digits);
    if (decimal.point < -3 || decimal.point > digits) at = putExponential(at, decimal, decimal.count - 1);
    else at = putFixed(at, decimal, decimal.point, decimal.count - decimal.point);
  } else {
    roundToDigits(decimal, abs(value), precision + 1);
    at = putExponential(at, decimal, precision);
  }
  decimal.dispose();
  return u32(at - buffer);
}

function roundToPlaces(decimal: Decimal, value: f64, places: i32): void {
  if (places <= EXACT_POWER_LIMIT && roundQuickly(decimal, scaleByTen(value, places), places)) return;
  expand(decimal, value);
  decimal.round(decimal.point + places);
}

function roundToDigits(decimal: Decimal, value: f64, digits: i32): void {
  if (value == 0) {
    decimal.point = 1;
    return;
  }
  // floor(log10(2) * the binary exponent) is the decimal exponent, or one less.
  const exponent = ((i32(reinterpret<u64>(value) >> 52) - 1023) * 78913) >> 18;
  let places = digits - 1 - exponent;
  if (digits <= QUICK_DIGITS && abs(places) < EXACT_POWER_LIMIT) {
    if (scaleByTen(value, places) >= scaleByTen(1, digits)) places--;
    if (roundQuickly(decimal, scaleByTen(value, places), places)) return;
  }
  expand(decimal, value);
  decimal.round(digits);
}

/**
 * `scaled` is the true product after one rounding. Rounding is monotonic and halves are exact here,
 * so it is on the same side of a half as the true product, unless it is on the half itself.
 */
function roundQuickly(decimal: Decimal, scaled: f64, places: i32): bool {
  if (scaled >= QUICK_LIMIT || scaled - floor(scaled) == 0.5) return false;
  decimal.assign(u64(nearest(scaled)), -places);
  return true;
}

/** Every digit of a finite value that is not negative. */
function expand(decimal: Decimal, value: f64): void {
  const bits = reinterpret<u64>(value);
  const biased = i32(bits >> 52);
  const hiddenBit = u64(1) << 52;
  decimal.assign((bits & (hiddenBit - 1)) | (biased ? hiddenBit : 0), 0);
  decimal.shift(max(biased, 1) - 1075);
}

/** Writes the digits with the decimal point after `point` of them, and `places` digits behind it. */
function putFixed(at: usize, decimal: Decimal, point: i32, places: i32): usize {
  for (let i = min(0, point - 1); i < point; i++) store<u8>(at++, 0x30 + decimal.digit(i));
  if (places > 0) store<u8>(at++, 0x2e); // '.'
  for (let i = 0; i < places; i++) store<u8>(at++, 0x30 + decimal.digit(point + i));
  return at;
}

function putExponential(at: usize, decimal: Decimal, places: i32): usize {
  const exponent = decimal.point - 1;
  const width: u32 = abs(exponent) < 100 ? 2 : 3;
  at = putFixed(at, decimal, 1, places);
  store<u8>(at++, 0x65); // 'e'
  store<u8>(at++, exponent < 0 ? 0x2d : 0x2b); // '-' or '+'
  putDigits(at, abs(exponent), width);
  return at + width;
}
