// Expectations about one source. » marks the place of the only diagnostic.

import * as assert from "uvu/assert";
import { checkFile } from "../../dist/src/check/index.js";
import { parse } from "../../dist/src/syntax/parse.js";
import { unmark } from "../syntax/trees.js";

export function diagnose(source) {
  const diagnostics = [];
  checkFile(parse(source, "test.chpl"), (diagnostic) => diagnostics.push(diagnostic));
  return diagnostics;
}

export function accepts(...sources) {
  for (const source of sources) assert.equal(diagnose(source), [], source);
}

const expecting = (severity) => (code) => (marked, words) => {
  const { source, line, column } = unmark(marked);
  const found = diagnose(source);
  const context = `${marked}\n  says: ${found.map(({ message }) => message).join("\n  and: ")}`;
  const summary = found.map((each) => [each.severity, each.code, each.line, each.column]);
  assert.equal(summary, [[severity, code, line, column]], context);
  assert.ok(found[0].message.includes(words), context);
  return found[0];
};

/** Each takes a code, and gives a function of a marked source and some words of the message. */
export const refusing = expecting("error");
export const warning = expecting("warning");
