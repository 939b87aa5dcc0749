// Integers as decimal text. Each function returns the length that it wrote, at most 20.

export function chpl_formatUint(buffer: usize, value: u64): u32 {
  let length: u32 = 1;
  for (let bound: u64 = 10; length < 20 && value >= bound; bound *= 10) length++;
  putDigits(buffer, value, length);
  return length;
}

export function chpl_formatInt(buffer: usize, value: i64): u32 {
  if (value >= 0) return chpl_formatUint(buffer, value);
  store<u8>(buffer, 0x2d); // '-'
  return 1 + chpl_formatUint(buffer + 1, u64(0) - u64(value));
}

/** Writes the last `count` digits of a value, with leading zeros. */
export function putDigits(buffer: usize, value: u64, count: u32): void {
  // Engines turn only 32-bit division by a constant into a multiplication.
  for (; value > u32.MAX_VALUE && count; value /= 10) store<u8>(buffer + --count, 0x30 + u32(value % 10));
  for (let rest = u32(value); count; rest /= 10) store<u8>(buffer + --count, 0x30 + (rest % 10));
}
