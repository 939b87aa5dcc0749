// What the parser says about text that it refuses.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectRefusal } from "./trees.js";

const says = (source, words) => expectRefusal(source, "syntax", words);
const removed = (source, words) => expectRefusal(source, "removed", words);

test("an error names what was expected and what was found", () => {
  says("var x = »;", "expected an expression, found ';'");
  says("var »= 1;", "expected a name, found '='");
  says("f(1 »2);", "expected ',' or ')', found '2'");
  says("if x »return;", "expected 'then' or '{' after the condition, found the keyword 'return'");
  says("for i in D »f();", "expected 'do' or '{'");
  says("proc f() »g();", "expected '{' or 'do' to start the body");
  says("x = if a then b»;", "expected 'else'");
  says("select x { »f(); }", "'when' or 'otherwise'");
  says("»else { }", "expected a statement");
  says("private »f();", "expected a declaration");
  says("record »{ }", "expected a name");
  says("begin with (x») f();", "expected an intent before the name");
  says("2 »+ 3;", "expected ';' after the statement");
});

test("a missing ';' is marked where it belongs", () => {
  const { notes } = says("var x = 1»\n\nvar y;", "expected ';' after the declaration");
  assert.is(notes[0].at.line, 3);
  says("proc f() {\n  todo\n»}", "found '}'");
  says("f(»)\n\n", "found the end of the file");
});

test("what is never closed is traced to its opening", () => {
  const opening = (source, words) => says(source, words).notes[0].at.line;
  assert.is(opening("f();\n{\n  { }\n  g()»;\n", "the '{' on line 2 is never closed"), 2);
  assert.is(opening("f();\n/* /* */\n»", "ends inside the comment"), 2);
  assert.is(opening('x = """a\n\n»', "ends inside the string"), 1);
  assert.is(opening("extern { {\n}»", "ends inside the extern block"), 1);
  says('x = »"a\nb";', "not closed on its line");
  says("x = »'a\\\n", "not closed on its line");
});

test("the first error wins, even over a later bad character", () => {
  says("var »;\nx = “a”;", "expected a name");
});

test("a removed spelling gets today's form", () => {
  removed("var x: »single int;", "write 'sync int'");
  removed("proc f() »return 1;", "write 'do return'");
  removed("proc f: int »return 1;", "write 'do return'");
  removed("proc »+(a, b) { }", "write 'operator +'");
  removed("proc R.»==(a, b) { }", "write 'operator =='");
  removed("class C { proc »~C() { } }", "'proc deinit()'");
  removed("var B »=> A;", "write 'ref name = array'");
  removed("w »<~> x;", "call 'read' or 'write'");
  removed("»atomic { f(); }", "atomic or sync variables");
});

test("a habit from another language gets Chapel's form", () => {
  says("x»++;", "write '+= 1'");
  says("»--x;", "write '-= 1'");
  says("for (i »= 0; i < n; i += 1) { }", "write 'for i in 0..<n'");
  says("»int x = 1;", "write 'var x: int'");
  says("proc f(»real x) { }", "write 'x: real'");
});

test("a member of a new object needs parentheses", () => {
  says("x = new C()».y;", "write '(new ...).y'");
});

test("the words before a declaration must fit it and each other", () => {
  says("»inline var x: int;", "'inline' cannot be applied");
  says("»config config const x = 1;", "written twice");
  says("»public private proc f() { }", "cannot be both");
});

test("a broken rule has that rule's code, not 'syntax'", () => {
  expectRefusal("var »owned = 0;", "reserved-word", "'owned' is a reserved word");
  expectRefusal("proc f(»label: int) { }", "reserved-word", "'label' is a reserved word");
  expectRefusal("if a »= b { }", "invalid-assignment", "write '=='");
  expectRefusal("if a »+= b { }", "invalid-assignment", "'+='");
  expectRefusal("operator »&&(a, b) { }", "invalid-operator", "cannot be overloaded");
  expectRefusal("x = »new C;", "invalid-new", "add '()'");
  expectRefusal("for »f(i) in D { }", "invalid-declaration", "a loop's index");
  expectRefusal("»for D with (ref x) { }", "invalid-intent", "creates no tasks");
  expectRefusal("begin with (»inout x) f();", "invalid-intent", "'inout'");
  expectRefusal("»label l { }", "invalid-label", "only a loop");
  expectRefusal("»forwarding var a, b: T;", "invalid-declaration", "exactly one field");
});

test.run();
