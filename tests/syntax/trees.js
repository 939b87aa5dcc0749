// Syntax trees as short text, and expectations about parsing.
// In a source given to `expectRefusal`, » marks the place of the error.

import * as assert from "uvu/assert";
import { parse, parseExpression } from "../../dist/src/syntax/parse.js";

const list = (nodes) => nodes.map(show).join(", ");

const printers = {
  name: ({ name }) => name,
  int: ({ text }) => text,
  unary: ({ op, operand }) => `(${op}${show(operand)})`,
  postfix: ({ op, operand }) => `(${show(operand)}${op})`,
  binary: ({ op, left, right }) => `(${show(left)} ${op} ${show(right)})`,
  cast: ({ value, type }) => `(${show(value)}: ${show(type)})`,
  range: ({ low, high, open }) => `(${show(low)}..${open ? "<" : ""}${show(high)})`,
  reduce: ({ kind, op, operand }) => `(${show(op)} ${kind} ${show(operand)})`,
  scan: (node) => printers.reduce(node),
  decorated: ({ decorator, operand }) => `(${decorator} ${show(operand)})`,
  dot: ({ receiver, name }) => `${show(receiver)}.${name}`,
  call: ({ callee, actuals, square }) =>
    show(callee) + (square ? `[${list(actuals)}]` : `(${list(actuals)})`),
  block: ({ body }) => `{${list(body)}}`,
  expr: ({ expr }) => show(expr),
  tuplePattern: ({ elements }) => `(${list(elements)})`,
};

/** A node with no printer of its own is `kind<field=value flag>`, without its place or empty fields. */
export function show(node) {
  if (typeof node !== "object") return String(node ?? "");
  if (Array.isArray(node)) return `[${list(node)}]`;
  if (printers[node.kind]) return printers[node.kind](node);
  if (!node.kind && node.value && !node.key) return (node.name ? `${node.name}=` : "") + show(node.value);
  const fields = Object.entries(node)
    .filter(([key, value]) => key !== "kind" && key !== "at" && value && value.length !== 0)
    .map(([key, value]) => (value === true ? key : `${key}=${show(value)}`));
  return `${node.kind ?? ""}<${fields.join(" ")}>`;
}

export const expression = (source) => parseExpression(source, "test.chpl");
export const statements = (source) => parse(source, "test.chpl").body;

export function expectExpression(source, tree) {
  assert.is(show(expression(source)), tree);
}

export function expectStatement(source, tree) {
  assert.is(list(statements(source)), tree);
}

/** The source without its mark, and the mark's line and column. */
export function unmark(marked) {
  assert.ok(marked.includes("»"), `no place is marked in: ${marked}`);
  const lines = marked.slice(0, marked.indexOf("»")).split("\n");
  return { source: marked.replace("»", ""), line: lines.length, column: lines.at(-1).length + 1 };
}

export function refusalOf(source) {
  try {
    statements(source);
  } catch (error) {
    if (error.diagnostic) return error.diagnostic;
    throw error;
  }
  assert.unreachable(`this parses: ${source.slice(0, 200)}`);
}

export function expectRefusal(marked, code, words) {
  const { source, line, column } = unmark(marked);
  const found = refusalOf(source);
  assert.ok(found.message.includes(words), `${marked}\n  says: ${found.message}`);
  assert.equal([found.code, found.line, found.column], [code, line, column], marked);
  return found;
}
