import { test } from "uvu";
import * as assert from "uvu/assert";
import { expectError, expectOutput, runChapel } from "../support/chapel.js";

test("records print, compare and assign field by field", () =>
  expectOutput(
    `record P { var x: int; var name = "p"; }
     var a = new P(1), b = new P(name = "q", x = 1);
     write(a, " ", a == b, " ", a < b, " ");
     a = b; writeln(a == b);`,
    "(x = 1, name = p) false true true\n",
  ));

test("generic types, with defaults and partly applied", () =>
  expectOutput(
    `record Vec { type t = int; param n = 2; var xs: n * t; }
     record Box { var item; }
     type Reals = Vec(real, ?);
     var a: Vec, b: Reals(3), c = new Box("s");
     writeln(a.type: string, " ", b, " ", c.type: string);`,
    "Vec(int(64),2) (xs = (0.0, 0.0, 0.0)) Box(string)\n",
  ));

test("an initializer fills skipped fields in order, then runs postinit", () =>
  expectOutput(
    `proc note(n: int) { write(n, " "); return n; }
     class A { var a = note(1); proc init() {} proc postinit() do write("A "); }
     class B: A {
       var b = note(2), c = note(3), d = note(4);
       proc init(flag: bool) { if flag then c = note(30); init this; write("built "); }
       proc init() { this.init(true); }
       proc postinit() do write("B ");
     }
     writeln(new B());`,
    "1 2 30 4 built A B {a = 1, b = 2, c = 30, d = 4}\n",
  ));

test("init= converts from another type, and sees this.type", () =>
  expectOutput(
    `record W { type t; var v: t; proc init=(x: int) { this.t = this.type.t; this.v = x: t; } }
     var w: W(real) = 3;
     writeln(w.v);`,
    "3.0\n",
  ));

test("methods and iterators dispatch on the object's class", () =>
  expectOutput(
    `class Shape { proc name() do return "shape"; iter sides() { yield 0; } }
     class Square: Shape { type t; override proc name() do return "square, a " + super.name(); override iter sides() { yield 4; } }
     var shapes: [0..1] owned Shape = (new Shape(), new Square(int));
     for s in shapes do for n in s.sides() do writeln(s.name(), " ", n, " ", s.borrow(): Square(int)? != nil);`,
    "shape 0 false\nsquare, a shape 4 true\n",
  ));

test("an override's default replaces its parent's", () =>
  expectOutput(
    `class A { proc f(n = 1) do write(n); } class B: A { override proc f(n = 2) do write(n); }
     var a: owned A = new B();
     a.f(); new A().f(); writeln();`,
    "21\n",
  ));

test("a method without parentheses stands in for its field", () =>
  expectOutput(
    `record R { var n: int; proc n ref { write("set "); return n; } proc n { write("get "); return n; } }
     var r: R;
     r.n = 1; writeln(r.n);`,
    "set get 1\n",
  ));

test("an initializer is promoted", () =>
  expectOutput(`record P { var x, y: int; } writeln(new P([1, 2], 3));`, "(x = 1, y = 3) (x = 2, y = 3)\n"));

test("forwarding passes on methods and fields, but not those it excepts", async () => {
  const types = `record Inner { var n = 3; proc twice() do return 2 * n; proc hidden() {} }
    record Outer { var inner: Inner; forwarding inner except hidden; } var o: Outer;\n`;
  await expectOutput(`${types}writeln(o.twice(), o.n);`, "63\n");
  await expectError(`${types}o.hidden();`, { code: "no-member", line: 3 });
});

test("a union holds the field that was set last", async () => {
  const { stdout, stderr } = await runChapel(
    `union U { var i: int; var s: string; } var u: U;\nu.i = 1; u.s = "s"; writeln(u);\nwriteln(u.i);`,
  );
  assert.equal(
    [stdout, stderr],
    [
      "(s = s)\n",
      "test.chpl:3: error: halt reached - illegal union access: attempted to access field 'i' but 's' is currently active\n",
    ],
  );
});

test("manage enters and exits, and may swallow an error", () =>
  expectOutput(
    `record M: contextManager {
       var n = 0;
       proc ref enterContext() ref { write("enter "); return n; }
       proc ref exitContext(in error: owned Error?) { write("exit ", error != nil, " "); }
     }
     var m: M;
     manage m as n do n = 5;
     manage m do throw new Error();
     writeln(m.n);`,
    "enter exit false enter exit true 5\n",
  ));

const refusals = {
  "a field is read before it is initialized": [
    "initializer",
    `record R { var a, b: int; proc init() {\na = b; } } var r: R;`,
  ],
  "fields are initialized out of order": [
    "initializer",
    `record R { var a, b: int; proc init() { b = 1;\na = 1; } } var r: R;`,
  ],
  "a method is called before init this": [
    "initializer",
    `record R { var a: int; proc f() {} proc init() {\nf(); a = 1; } } var r: R;`,
  ],
  "a non-nilable class has no default": ["no-default", `class C {}\nvar c: owned C; writeln(c);`],
  "a nilable value's field is read": ["nilable", `class C { var n: int; } var c: owned C?;\nwriteln(c.n);`],
  "a const record is changed by its method": [
    "const",
    `record R { var n: int; proc ref f() do n = 1; } const r: R;\nr.f();`,
  ],
  "an override is not marked": ["override", `class A { proc f() {} }\nclass B: A { proc f() {} }`],
  "an owned object is deleted": ["bad-delete", `class C {} var c = new C();\ndelete c;`],
  "an initializer that is never called sets its fields out of order": [
    "initializer",
    `record R { var a, b: int; proc init() { b = 1;\na = 1; } }`,
  ],
  "a method is of a type that is not declared": ["undeclared", `var x = 1;\nproc Missing.f() {}`],
  "two assignments fit equally": [
    "ambiguous-call",
    `record R {} operator =(ref a: R, b: R) {} operator =(ref c: R, d: R) {} var r, s = new R();\nr = s;`,
  ],
  "a nearer method does not hide one of the type's own": [
    "ambiguous-call",
    `record R { proc f() {} } proc g() { proc R.f() {} var r: R;\nr.f(); } g();`,
  ],
  "a child's variable is passed for a const ref to its parent": [
    "no-overload",
    `class A {} class B: A {} proc f(const ref a: owned A) {} var b = new B();\nf(b);`,
  ],
  "a union is given two fields": [
    "no-overload",
    `union U { var i: int; var r: real; }\nvar u = new U(1, 2.0);`,
  ],
  "a record contains itself": ["recursive-type", `record R {\nvar r: R; } var r: R;`],
};
for (const [name, [code, source]] of Object.entries(refusals))
  test(`refused: ${name}`, () => expectError(source, { code, line: 2 }));

test.run();
