// Expressions out of place, and the spellings of Chapel 1.x.

import { test } from "uvu";
import { accepts, refusing, warning } from "./rules.js";

const refuses = refusing("invalid-expression");
const badCall = refusing("invalid-call");
const deprecated = warning("deprecated");

test("a named query is for the type of a formal", () => {
  const sources = [
    "var x: »?t;",
    "var A: [»?D] int;",
    "proc f(x = »?t) { }",
    "proc f(): R(»?t) { }",
    "proc f() { g(»?t); }",
  ];
  for (const source of sources) refuses(source, "type of a formal");
  accepts("proc f(A: [?D] R(?t), xs...?n) { }", "proc (R(?t)).f() { }", "var x: R(?) = y;");
});

test("a bare '?' is the last positional actual", () => {
  badCall("proc f(r: range(»?, ?)) { }", "only named actuals");
  accepts("proc f(r: R(int, ?, n=1)) { }");
});

test("an actual is named once", () => {
  badCall("»f(a=1, b=2, a=3);", "'a' is given twice");
  badCall("x = »new R(a=1, a=2);", "'a' is given twice");
});

test("an expansion needs a list, and 'zip' a loop", () => {
  for (const source of ["var x = »(...t);", "proc f() do return »(...t);", "x = 1 + »(...t);"])
    refuses(source, "into a list");
  refuses("f(»zip(a, b));", "'zip' can only");
  accepts("f((...t), ((...t), 1), [(...t)]);", "for zip((...t)) do x = minloc reduce zip(a, b);");
});

test("forms that mean nothing", () => {
  refuses("var x: borrowed »unmanaged C;", "both 'borrowed' and 'unmanaged'");
  refuses("x = 1..»6 (3..);", "cannot be called");
  refuses("f(»[]);", "at least one element");
  accepts("var x: sync owned C?;", 'x = "abc"[0];', "proc f(a: [], b: R([])) { }");
});

test("a removed spelling gets today's form", () => {
  refusing("removed")("var f = »lambda(x: int) { return x; };", "write 'proc'");
});

test("a deprecated spelling gets a warning", () => {
  deprecated('f(»c"a");', ".c_str()");
  deprecated("x = »new borrowed C();", "'borrow()'");
  deprecated("»proc R.writeThis(f) { }", "declare 'serialize'");
  accepts('f("a".c_str());');
});

test("a removed spelling gets today's form", () => {
  refusing("removed")("proc R.init() { this».complete(); }", "write 'init this'");
  accepts("proc R.f() { this.complete(); }");
});

test.run();
