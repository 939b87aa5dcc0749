// The headings of procedures, special methods and operators.

import { test } from "uvu";
import { accepts, refusing } from "./rules.js";

const refuses = refusing("invalid-procedure");
const badFormal = refusing("invalid-formal");
const badIntent = refusing("invalid-intent");
const badOperator = refusing("invalid-operator");

test("a procedure has a body unless it is extern or in an interface", () => {
  refuses("»proc f(); { }", "has no body");
  refuses("»extern proc f() { }", "cannot have a body");
  refuses("»extern iter f();", "cannot be 'extern'");
  refuses("»extern proc f() throws;", "cannot throw");
  refuses("»export proc f() where a { }", "'where'");
  accepts("extern proc f();", "interface I { proc Self.f(); }");
});

test("intents of the receiver and the result", () => {
  badIntent("»proc ref f() { }", "is for methods");
  badIntent("»proc inout R.f() { }", "by 'inout'");
  badIntent("»proc f() in { }", "not a return intent");
  for (const intent of ["param", "type"]) badIntent(`»iter f() ${intent} { }`, `cannot yield a '${intent}'`);
  accepts("proc type R.f() type do return int;", "record R { iter ref f() ref { } }");
});

test("formals", () => {
  badFormal("proc f(»_: int) { }", "needs a name");
  badFormal("proc f(»(a, b)...) { }", "variable-length");
  badFormal("proc f(»x: void) { }", "write 'nothing'");
  badFormal("proc f(out »x: int) param { return 1; }", "returns a 'param'");
  badFormal("proc f(out a, b: »a.type) { }", "in a later formal");
  badFormal("type t = proc(»int): int;", "write '_: '");
  accepts("type t = proc(_: int, _: int): int;", "proc f(a, out b: a.type) { }", "proc f(type t: void) { }");
});

test("special methods need parentheses", () => {
  for (const name of ["init", "postinit", "deinit", "this", "these"])
    refuses(`record R { »proc ${name} { } }`, "needs parentheses");
});

test("initializers and deinitializers", () => {
  for (const formals of ["", "a, b"]) refuses(`»proc R.init=(${formals}) { }`, "exactly one formal");
  refuses("»proc init=(a) { }", "must be a method");
  for (const name of ["postinit", "deinit"]) refuses(`»proc R.${name}(a) { }`, "cannot have formals");
  refuses("»iter R.init() { }", "must be a 'proc'");
  refuses("»proc R.init(): int { }", "return type");
  refuses("»proc R.deinit(): void { }", "return type");
  refuses("»proc R.deinit() throws { }", "cannot throw");
  refusing("invalid-call")("x».deinit();", "cannot be called directly");
  accepts("record R { proc init(a, b) throws { } proc init=(a) { } proc postinit() { } proc deinit() { } }");
  accepts("record barrier { proc barrier() { } }");
});

test("a module's own 'main' and 'deinit'", () => {
  refuses("»proc deinit(x) { }", "must be a method");
  refuses("»proc deinit { }", "needs parentheses");
  refuses("»proc main() type { return int; }", "cannot return a 'type'");
  refuses("»iter main() { }", "must be a 'proc'");
  for (const name of ["main", "deinit"]) refuses(`proc ${name}() { } »proc ${name}() { }`, "only one");
  accepts("proc main { } proc deinit() { } proc R.deinit() { } module M { proc main() { } }");
});

test("operators", () => {
  badOperator("»operator plus(a, b) { }", "declare it with 'proc'");
  badOperator("»operator + { }", "operands");
  for (const formals of ["x", "x, t", "x, type t, y"])
    badOperator(`»operator :(${formals}) { }`, "a value and a type");
  badOperator("»operator =(ref a, b) { return true; }", "cannot return a value");
  badOperator("»operator =(ref a, b): R { }", "cannot return a value");
  accepts("operator by(a, b) { } operator :(x, type t) { } operator =(ref a, b): void { return; }");
});

test.run();
