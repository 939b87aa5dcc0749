// Bytes of a source file to text. UTF-8 and UTF-16 are read, with or without a byte order mark.
// A bad byte is refused unless it is in a comment: guessing a code page would silently change string literals.

import { CompileError } from "../diagnostics/diagnostic.js";
import { endOfComment } from "../syntax/enclosed.js";

const REPLACEMENT = "\ufffd";

function startsWith(bytes: Uint8Array, ...prefix: number[]): boolean {
  return prefix.every((byte, index) => bytes[index] === byte);
}

/** `before` is the text ahead of the fault. */
function encodingError(file: string, before: string, message: string): CompileError {
  return new CompileError({
    severity: "error",
    code: "encoding",
    message,
    file,
    line: before.split("\n").length,
    column: before.length - before.lastIndexOf("\n"),
    notes: [{ message: "save the file as UTF-8" }],
  });
}

/** A program starts with an ASCII character, so even without a mark a zero byte gives UTF-16 away. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | undefined {
  if (startsWith(bytes, 0xff, 0xfe)) return "utf-16le";
  if (startsWith(bytes, 0xfe, 0xff)) return "utf-16be";
  if (bytes.length % 2 !== 0 || (bytes[0] === 0) === (bytes[1] === 0)) return undefined;
  return bytes[0] === 0 ? "utf-16be" : "utf-16le";
}

function decodeUtf16(bytes: Uint8Array, order: string, file: string): string {
  try {
    return new TextDecoder(order, { fatal: true }).decode(bytes);
  } catch {
    const text = new TextDecoder(order).decode(bytes);
    const message = "the file is UTF-16, but this character is cut short";
    throw encodingError(file, text.slice(0, text.indexOf(REPLACEMENT)), message);
  }
}

/** How many of these bytes the decoder replaces by one mark. */
function badLength(bytes: Uint8Array): number {
  const isOneMark = (length: number): boolean =>
    new TextDecoder().decode(bytes.subarray(0, length)) === REPLACEMENT;
  return [3, 2].find((length) => length <= bytes.length && isOneMark(length)) ?? 1;
}

/** Where each comment starts and ends. */
function commentsIn(text: string): [number, number][] {
  const comments: [number, number][] = [];
  const pieces = /"""[^]*?"""|'''[^]*?'''|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'|\/\/[^\n]*|\/\*/g;
  for (let found = pieces.exec(text); found; found = pieces.exec(text)) {
    if (found[0] === "/*") pieces.lastIndex = endOfComment(text, found.index) ?? text.length;
    if (found[0].startsWith("/")) comments.push([found.index, pieces.lastIndex]);
  }
  return comments;
}

function decodeUtf8(bytes: Uint8Array, file: string): string {
  const text = new TextDecoder().decode(bytes);
  let offset = startsWith(bytes, 0xef, 0xbb, 0xbf) ? 3 : 0;
  let counted = 0;
  let comments: readonly (readonly [number, number])[] | undefined;
  // The decoder marks bad bytes with a character that a good file may also hold.
  for (let at = text.indexOf(REPLACEMENT); at >= 0; at = text.indexOf(REPLACEMENT, at + 1)) {
    offset += Buffer.byteLength(text.slice(counted, at));
    counted = at;
    if (startsWith(bytes.subarray(offset), 0xef, 0xbf, 0xbd)) continue;
    if ((comments ??= commentsIn(text)).some(([start, end]) => start <= at && at < end)) {
      offset += badLength(bytes.subarray(offset, offset + 4));
      counted = at + 1;
      continue;
    }
    const byte = bytes[offset]?.toString(16).toUpperCase();
    const message = `byte 0x${byte} is not valid UTF-8; the file seems to be in a legacy encoding such as Latin-1`;
    throw encodingError(file, text.slice(0, at), message);
  }
  return text;
}

/** Throws a `CompileError` with the code `encoding`. */
export function decodeSource(bytes: Uint8Array, file: string): string {
  if (startsWith(bytes, 0xff, 0xfe, 0, 0) || startsWith(bytes, 0, 0, 0xfe, 0xff)) {
    throw encodingError(file, "", "the file is UTF-32, and only UTF-8 and UTF-16 are read");
  }
  const order = utf16Order(bytes);
  return order ? decodeUtf16(bytes, order, file) : decodeUtf8(bytes, file);
}
