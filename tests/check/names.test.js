// Reserved words and names declared twice.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { accepts, refusing } from "./rules.js";

const reserved = refusing("reserved-word");
const duplicate = refusing("duplicate");

test("no kind of declaration takes a reserved word", () => {
  const declarations = [
    "var »int = 0;",
    "var (a, »real) = t;",
    "proc f(»bool) { }",
    "proc f(x: »?string) { }",
    "»proc domain() { }",
    "»proc this() { }",
    "»record index { }",
    "enum E { »none }",
    "for »locale in D { }",
    "if var »nil = c { }",
    "try { } »catch void { }",
    "forall D with (var »imag = 0) { }",
    "var »_ = 1;",
  ];
  for (const source of declarations) reserved(source, "is a reserved word");
  accepts("proc int.f() { }", "record R { proc this() { } proc domain do return 1; }");
});

test("'_' only drops a part of a tuple", () => {
  accepts("var (a, _, _) = t;", "(a, (_, b)) = t;", "for (_, _) in D { }");
  for (const source of ["f(»_);", "»_ = 1;", "t = (»_, 1);"]) reserved(source, "'_' has no value");
});

test("a scope declares a name once", () => {
  const { notes } = duplicate("var »x = 1;\nconst x = 2;", "'x' is declared more than once");
  assert.is(notes[0].at.line, 2);
  const sources = [
    "proc f() { var »x, x: int; }",
    "var »x: int; proc x() { } proc x(a) { }",
    "»proc x() { } module x { }",
    "»record x { } enum x { a }",
    "record R { var »x: int; forwarding var x: T; }",
    "enum E { »x, y, x }",
    "proc f(»x, (y, x)) { }",
    "proc f(a: »?x, b: ?x) { }",
    "for (»x, x) in D { }",
    "y = let »x = 1, x = 2 in x;",
    "manage a as »x, b as x { }",
  ];
  for (const source of sources) duplicate(source, "'x'");
});

test("overloads, methods and inner scopes may repeat a name", () => {
  accepts(
    "proc f() { } iter f(a) { }",
    "var x: int; proc R.x() { }",
    "record R { var x: int; proc x(i) { } }",
    "proc f(x) { var x = 1; { var x = 2; } }",
    "enum E { x } var x: E;",
  );
});

test.run();
