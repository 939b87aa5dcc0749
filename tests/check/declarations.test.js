// Variables, fields and types.

import { test } from "uvu";
import { accepts, refusing } from "./rules.js";

const refuses = refusing("invalid-declaration");
const badParent = refusing("invalid-inheritance");

test("references", () => {
  refuses("record R { »ref x: int; }", "a field cannot be a reference");
  refuses("»config ref x = y;", "cannot be 'config'");
  refuses("ref »x = 1;", "write 'const ref'");
  accepts("const ref x = 1;", "ref x; x = y;");
});

test("params and types", () => {
  for (const value of ["[1, 2]", "new C()", "1..2"]) refuses(`param »x = ${value};`, "cannot be a 'param'");
  refuses("param »x: [D] int;", "cannot be an array");
  for (const value of ["1", "[i in D] 0", "for D do int"]) refuses(`type »t = ${value};`, "this is a value");
  refuses("type »t: int;", "takes '='");
  refuses("type »(a, b) = t;", "tuple");
  refuses("for param »(a, b) in 1..2 { }", "one name");
  accepts("param x = -1 + f();", "type t = [1..3] 2 * int, u = (int, real), v = f(1);");
});

test("a config cannot wait for a later initialization", () => {
  refuses("»config const n;", "needs a type or a default value");
  accepts("config const a, b: int;", "const n; n = 1;");
});

test("'noinit' needs a 'var' with a type", () => {
  refuses("const »A: [D] int = noinit;", "only a 'var'");
  refuses("var »A = noinit;", "needs a type");
  accepts("var A: [D] int = noinit;");
});

test("types that nothing can have", () => {
  refuses("class C { var »x: void; }", "write 'nothing'");
  refuses("var »A: [D] = 0.0;", "needs an element type");
});

test("a union's fields have types and no values", () => {
  for (const field of ["var x = 1;", "var x;"]) refuses(`union U { »${field} }`, "needs a type");
  accepts("union U { var x, y: int; proc f() { } }");
});

test("only a class inherits, from one other class", () => {
  badParent("record A { } »record B: A { }", "a record cannot inherit");
  badParent("record A { } »class B: A { }", "from the record 'A'");
  badParent("»class A: A { }", "from itself");
  badParent("class A { } class B { } »class C: A, B { }", "only one class");
  accepts("record R: hashable { }", "class A { } interface I { } class B: A, I { }");
});

test.run();
