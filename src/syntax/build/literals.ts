// Builds literals: reads numbers, decodes strings and works out the shape of an array.

import { CompileError, type Location } from "../../diagnostics/diagnostic.js";
import type { AssociativeLiteral, Expr } from "../ast.js";
import { fail } from "../failure.js";
import type { Token } from "../lexer.js";
import { limits, pastLimit } from "../limits.js";
import { items, type List } from "./lists.js";

export const bool = ({ at, type }: Token): Expr => ({ kind: "bool", at, value: type === "true" });

export function number({ at, text: written }: Token): Expr {
  if (/^(?:0|[1-9]\d{0,17})$/.test(written)) return { kind: "int", at, text: written };
  if (written.length > limits.digits) throw new CompileError(pastLimit(at, "digits"));
  const imaginary = written.endsWith("i");
  const text = written.replace(/_|i$/g, "").toLowerCase();
  const hex = text.startsWith("0x");
  if ((hex ? /[.p]/ : /[.e]/).test(text)) {
    return { kind: imaginary ? "imag" : "real", at, text: hex ? String(hexFloat(text)) : text };
  }
  const value = BigInt(text);
  if (!imaginary && value >> 64n) {
    fail(at, "this integer literal does not fit in 64 bits", "literal-overflow");
  }
  return { kind: imaginary ? "imag" : "int", at, text: String(value) };
}

/** The nearest real. Going through exact decimal text rounds once, for subnormals too. */
function hexFloat(text: string): number {
  const [mantissa = "", exponent = "0"] = text.slice(2).split("p");
  const [whole = "", fraction = ""] = mantissa.split(".");
  const significand = BigInt(`0x${whole}${fraction}`);
  // Past this the result is zero or infinite anyway.
  const limit = 1100 + 4 * mantissa.length;
  const power = Math.max(-limit, Math.min(limit, Number(exponent) - 4 * fraction.length));
  return Number(power >= 0 ? significand << BigInt(power) : `${significand * 5n ** BigInt(-power)}e${power}`);
}

const escapes: Record<string, string> = {
  "'": "'",
  '"': '"',
  "?": "?",
  "\\": "\\",
  "\n": "\n",
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
};

export function string({ at, text }: Token): Expr {
  const kind = text.startsWith("b") ? "bytes" : "string";
  const quoted = kind === "bytes" ? text.slice(1) : text;
  if (/^("""|''')/.test(quoted)) return { kind, at, value: toUtf8(quoted.slice(3, -3)) };
  const value = decodeEscapes(toUtf8(quoted.slice(1, -1)), at);
  if (kind === "string" && quoted.includes("\\x") && !isUtf8(value)) {
    fail(at, 'this string is not valid UTF-8: write b"..." for arbitrary bytes', "invalid-literal");
  }
  return { kind, at, value };
}

/** The deprecated `c"text"` is `"text".c_str()`, with every node at the literal. */
export function cString(token: Token): Expr {
  const { at, text } = token;
  const receiver = string({ ...token, text: text.slice(1) });
  return {
    kind: "call",
    at,
    callee: { kind: "dot", at, receiver, name: "c_str" },
    actuals: [],
    square: false,
  };
}

/** Not `replace`, which holds every match at once and so needs far more memory than the text. */
function decodeEscapes(text: string, at: Location): string {
  const pieces: string[] = [];
  let end = 0;
  for (const { 0: escape, index } of text.matchAll(/\\(?:x[0-9a-fA-F]{1,2}|[^])/g)) {
    pieces.push(text.slice(end, index) + unescape(escape.slice(1), at));
    end = index + escape.length;
  }
  return pieces.join("") + text.slice(end);
}

function unescape(escape: string, at: Location): string {
  if (escape.length > 1) return String.fromCharCode(parseInt(escape.slice(1), 16));
  const character = escapes[escape];
  if (character !== undefined) return character;
  if (escape === "x") return fail(at, "expected a hexadecimal digit after '\\x'");
  if (/[0-7]/.test(escape))
    return fail(at, "Chapel has no octal escapes: write '\\x' and two hexadecimal digits");
  if (/u/i.test(escape)) return fail(at, `Chapel has no '\\${escape}' escape: write the character itself`);
  const shown = /[ -~]/.test(escape) ? ` '\\${escape}'` : "";
  return fail(at, `unknown escape${shown} in a string: write '\\\\' for a backslash`);
}

function toUtf8(text: string): string {
  if (!/[\u0080-\uFFFF]/.test(text)) return text;
  // Widened to 16 bits, each byte decodes as the character with its own number.
  return new TextDecoder("utf-16le").decode(new Uint16Array(new TextEncoder().encode(text)));
}

function isUtf8(bytes: string): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0)));
    return true;
  } catch {
    return false;
  }
}

export const array = ({ at }: Token, elements: Expr[]): Expr => ({ kind: "array", at, elements });

export function associative({ at }: Token, entries: AssociativeLiteral["entries"]): Expr {
  return { kind: "associative", at, entries };
}

/** Elements and the semicolons after them: one ends a row, two a plane, and so on. */
interface Row {
  readonly elements: readonly Expr[];
  readonly semicolons: number;
}

export const row = (list: List<Expr>, semicolons: number): Row => ({ elements: items(list), semicolons });

export function shaped({ at }: Token, rows: readonly Row[]): Expr {
  const rank = rows.reduce((most, { semicolons }) => Math.max(most, semicolons), 0) + 1;
  // Both count from the innermost dimension.
  const extents: number[] = [];
  const counts = new Array<number>(rank).fill(0);
  rows.forEach(({ elements, semicolons }, index) => {
    counts[0] = elements.length;
    const ended = index === rows.length - 1 ? rank : semicolons;
    for (let dimension = 0; dimension < ended; dimension++) {
      const count = counts[dimension] ?? 0;
      const extent = (extents[dimension] ??= count);
      if (count !== extent) {
        const message = `this array literal is ragged: expected ${extent} entries in a dimension, found ${count}`;
        fail(elements[0]?.at ?? at, message, "invalid-literal");
      }
      counts[dimension] = 0;
      counts[dimension + 1] = (counts[dimension + 1] ?? 0) + 1;
    }
  });
  return { kind: "array", at, elements: rows.flatMap(({ elements }) => elements), shape: extents.reverse() };
}
