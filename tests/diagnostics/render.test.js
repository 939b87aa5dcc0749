// A diagnostic as its reader sees it.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { renderDiagnostic } from "../../dist/src/diagnostics/render.js";

function render(text, line, column, notes) {
  const diagnostic = { severity: "error", code: "x", message: "bad", file: "a.chpl", line, column, notes };
  return renderDiagnostic(diagnostic, (file) => (file === "a.chpl" ? text : undefined));
}

/** The quoted line and the caret's line, for a fault at the first `?`. */
function excerpt(line) {
  return render(line, 1, line.indexOf("?") + 1)
    .split("\n")
    .slice(1, 3)
    .map((shown) => shown.slice("  1 | ".length));
}

test("the message, the line, the caret, then the notes", () => {
  const notes = [
    { message: "declared here", at: { file: "a.chpl", line: 1, column: 7 } },
    { message: "a candidate", at: { file: "Library.chpl", line: 9, column: 1 } },
    { message: "use 'var'" },
  ];
  const expected = `a.chpl:2:1: error: bad
  2 | x = 2;
    | ^
a.chpl:1:7: note: declared here
  1 | const x = 1;
    |       ^
Library.chpl:9:1: note: a candidate
note: use 'var'
`;
  assert.fixture(render("const x = 1;\r\nx = 2;\r\n", 2, 1, notes), expected);
});

test("tabs are expanded", () => assert.equal(excerpt("\ta\t?"), ["    a   ?", "        ^"]));

test("wide characters take two cells and combining marks none", () => {
  assert.is(excerpt("漢🙂e\u0301?")[1], "     ^");
});

test("control characters do not reach the terminal", () => assert.equal(excerpt("\x1b?"), ["\ufffd?", " ^"]));

test("a long line is cut around the caret", () => {
  const [line, caret] = excerpt(`${"a".repeat(5000)}?${"b".repeat(5000)}`);
  assert.match(line, /^\.\.\.a{60}\?b{59}\.\.\.$/);
  assert.is(caret.indexOf("^"), line.indexOf("?"));
});

test("a place past the end of the line or the file is harmless", () => {
  assert.is(render("ab", 1, 40), "a.chpl:1:40: error: bad\n  1 | ab\n    |   ^\n");
  assert.is(render("ab", 7, 1), "a.chpl:7:1: error: bad\n");
});

test.run();
