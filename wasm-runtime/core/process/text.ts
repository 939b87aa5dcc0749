// Byte strings for a core without a managed runtime: a `string` here is always an ASCII literal.

@inline
export function letterAt(literal: string, index: i32): u32 {
  return load<u8>(changetype<usize>(literal) + (usize(index) << 1));
}

/** Copies a literal to `at` and returns where it ends. */
export function putText(at: usize, literal: string): usize {
  for (let i = 0; i < literal.length; i++) store<u8>(at++, letterAt(literal, i));
  return at;
}

/** The length of a text that ends in a zero byte. */
export function lengthOf(text: usize): u32 {
  let length: u32 = 0;
  while (load<u8>(text + length)) length++;
  return length;
}
