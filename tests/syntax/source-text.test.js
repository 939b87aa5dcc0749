// Source files as people save them. Encodings are the command line's business, and tested there.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectRefusal, statements } from "./trees.js";

const clean = `// a comment
var a = """one
two""", b = "three\\
four"; /* more
comment */ writeln(a, b);
`;

test("a byte order mark and any line ends give the clean file's tree, places included", () => {
  const saved = [
    `\uFEFF${clean}`,
    clean.replaceAll("\n", "\r\n"),
    clean.replaceAll("\n", "\r"),
    clean.trimEnd(),
  ];
  for (const text of saved) assert.equal(statements(text), statements(clean));
});

test("places go on counting after strings and comments", () => {
  const [{ variables }, call] = statements(clean);
  const places = [variables[1], call].map(({ at }) => `${at.line}:${at.column}`);
  assert.equal(places, ["3:9", "5:12"]);
  expectRefusal("f(\"é\", /* x */ 'y' »z);", "syntax", "found 'z'");
});

test("tabs and form feeds are spaces, and a file may be empty", () => {
  assert.is(statements("\tf();\f\tg();").length, 2);
  for (const text of ["", "\uFEFF", "\r\n", "// only this"]) assert.equal(statements(text), []);
});

test("a character pasted from a document is named, with what to write", () => {
  expectRefusal("f(»“a”);", "syntax", "the curly quote “");
  expectRefusal("f(»‘a’);", "syntax", "write a straight quote");
  expectRefusal("var»\u00A0x;", "syntax", "a no-break space (U+00A0)");
  expectRefusal("var»\u2003x;", "syntax", "an unusual space (U+2003)");
  expectRefusal("var x»\u200B;", "syntax", "the invisible character U+200B");
  expectRefusal("x = a »– b;", "syntax", "write '-'");
  expectRefusal("var caf»é;", "syntax", "'é' can only be used in a string or a comment");
});

test("the same characters are fine in strings and comments", () => {
  assert.is(statements('f("“a”\u00A0–"); // ‘b’\n/* é */').length, 1);
});

test.run();
