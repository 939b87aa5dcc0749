// When values are copied, moved and deinitialized.

import { test } from "uvu";
import { expectError, expectOutput } from "../support/chapel.js";

const NOISY = `record R {
  var id: int;
  proc init(id: int = 0) { this.id = id; write("+", id, " "); }
  proc init=(other: R) { this.id = other.id + 10; write("copy", id, " "); }
  proc deinit() { write("-", id, " "); }
}
operator R.=(ref a: R, b: R) { write("assign "); }
proc make(id: int) do return new R(id);
`;
const expectEvents = (body, events) => expectOutput(`${NOISY}proc test() { ${body} }\ntest();`, `${events} `);

test("variables die in reverse order, and defers run in their turn", () =>
  expectEvents(`var a = make(1); defer write("defer "); var b = make(2);`, "+1 +2 -2 defer -1"));
test("a temporary dies with its statement", () => expectEvents(`make(1).id; write("next ");`, "+1 -1 next"));
test("a temporary of a declaration dies with the block", () =>
  expectEvents(`var n = make(1).id; write("next ");`, "+1 next -1"));
test("a copy of a variable that is used again is a copy", () =>
  expectEvents(`var a = make(1); var b = a; a.id;`, "+1 copy11 -11 -1"));
test("a copy from the last mention is a move", () => expectEvents(`var a = make(1); var b = a;`, "+1 -1"));
test("a mention in a loop is never the last", () =>
  expectEvents(`var a = make(1); for 1..1 { var b = a; }`, "+1 copy11 -11 -1"));
test("an in formal takes a temporary over", () =>
  expectEvents(`proc eat(in r: R) { } eat(make(1)); write("next ");`, "+1 -1 next"));
test("the first assignment initializes", () =>
  expectEvents(`var a: R; if here.id == 0 then a = make(1); else a = make(2);`, "+1 -1"));
test("a use before the assignment keeps the default", () =>
  expectEvents(`var a: R; a.id; a = make(1);`, "+0 +1 assign -1 -0"));
test("a split const ref keeps its temporary", () =>
  expectEvents(`const ref a; { a = make(1); } write("use", a.id, " ");`, "+1 use1 -1"));

test("leaving a loop early cleans up inside its iterator", () =>
  expectEvents(
    `iter it() { var held = make(1); yield make(2); yield make(3); } for r in it() do break;`,
    "+1 +2 -2 -1",
  ));

test("a thrown error cleans up on its way", () =>
  expectEvents(`try { var a = make(1); throw new Error(); } catch { write("caught "); }`, "+1 -1 caught"));

test("a copied record's array follows the copy's own domain", () =>
  expectOutput(
    `record Grid { var D = {1..2}; var A: [D] int = 7; }
     var a: Grid; var b = a;
     b.D = {1..3};
     writeln(a.A, " | ", b.A);`,
    "7 7 | 7 7 0\n",
  ));

test("owned moves, and shared counts", () =>
  expectOutput(
    `class C { var n: int; proc deinit() do write("gone", n, " "); }
     { var a: owned C? = new C(1); var b = a; write(a == nil, " "); a; }
     { var a = new shared C(2); { var b = a; a.n; } write("still "); }
     { var a = new C(3); a = new C(4); }
     writeln();`,
    "true gone1 still gone2 gone3 gone4 \n",
  ));

test("a reference to a local cannot be returned", () =>
  expectError(`proc f() ref {\nvar x = 1;\nreturn x; }\nf();`, { code: "lifetime", line: 3 }));

test("a borrow cannot outlive its owner", () =>
  expectError(`class C {}\nproc f() { var c = new C();\nreturn c.borrow(); }\nf();`, {
    code: "lifetime",
    line: 3,
  }));

test("a non-nilable owned variable is dead after a transfer", () =>
  expectError(`class C {}\nproc f() { var a = new C();\nvar b = a;\nwriteln(a); }\nf();`, {
    code: "ownership",
  }));

test.run();
