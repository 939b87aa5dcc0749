// The form in which the build stores code. Node 20's `atob` is many times slower than this.

const DIGITS = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
const VALUES = new Uint8Array(128);
for (let value = 0; value < DIGITS.length; value++) VALUES[DIGITS.charCodeAt(value)] = value;

/** It can hold no more than the build has stored. */
const decoded = new Map<string, Uint8Array>();

export const toBase64 = (bytes: Uint8Array): string =>
  btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));

/** The result is shared, and must not be changed. */
export function fromBase64(text: string): Uint8Array {
  let bytes = decoded.get(text);
  if (bytes) return bytes;
  const length = text.length - (text.endsWith("==") ? 2 : text.endsWith("=") ? 1 : 0);
  decoded.set(text, (bytes = new Uint8Array((length * 3) >> 2)));
  for (let i = 0, size = 0, bits = 0; i < length; i++) {
    bits = ((bits & 0xffff) << 6) | (VALUES[text.charCodeAt(i)] as number);
    if (i & 3) bytes[size++] = bits >> (6 - 2 * (i & 3));
  }
  return bytes;
}
