// What native Chapel refuses but runs correctly here: a warning at its line, and an error with --strict.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileChapel, expectError, expectOutput } from "../support/chapel.js";

/** Each has a code, part of the message, a program whose last line is at fault, and what that prints. */
const rules = [
  [
    "not-condition",
    "cannot be promoted",
    "var A = [1, 0, 2];\nwriteln((A > 0) && (A < 2));",
    "true false false",
  ],
  [
    "bad-cast",
    "from 'owned' to 'shared'",
    "class C { var n = 3; }\nwriteln((new C()): shared C?);",
    "{n = 3}",
  ],
  [
    "bad-new",
    "already managed",
    "class C { var n = 4; } type held = shared C;\nwriteln(new owned held());",
    "{n = 4}",
  ],
  [
    "ambiguous-call",
    "more than one 'forwarding'",
    "record A { proc id() do return 1; } record B { proc id() do return 2; }\nrecord Both { forwarding var a: A; forwarding var b: B; } var x: Both;\nwriteln(x.id());",
    "1",
  ],
  [
    "override",
    "must be marked 'override'",
    "class P { proc kind do return 1; }\nclass Q: P { proc kind do return 2; } writeln((new Q()).kind);",
    "2",
  ],
  [
    "no-overload",
    "needs an argument",
    "record Grid { param wide: bool; }\nwriteln((new Grid()).wide);",
    "false",
  ],
  ["removed", "constructors have been removed", "class Dog { proc Dog() { } } writeln(1);", "1"],
  ["invalid-procedure", "cannot have an 'init='", "class C { proc init=(other: C) { } } writeln(1);", "1"],
  ["not-param", "'for param' loops", "proc four() param { for 1..2 { } return 4; } writeln(four());", "4"],
  [
    "use-before-definition",
    "in its own default",
    "const step = 2;\nproc f(step: int = step) do return step; writeln(f(5));",
    "5",
  ],
  [
    "use-before-definition",
    "'D' is used before",
    "proc total(A: [D] int) do return + reduce A; const D = {1..3}; var A: [D] int = 2; writeln(total(A));",
    "6",
  ],
  [
    "use-before-definition",
    "field 'height'",
    "record Box { var width: int = height; var height = 2; } writeln((new Box(1, 3)).width);",
    "1",
  ],
  [
    "invalid-initializer",
    "no value yet",
    "class C { const size = 9; proc init(n: int = size) { } } writeln((new C(1)).size);",
    "9",
  ],
  [
    "generic-type",
    "how a 'C?' is managed",
    "class C { }\nproc show(c: C? = nil) { writeln(c); } show();",
    "nil",
  ],
  [
    "no-overload",
    "also needs an 'init='",
    "record Meter { var n: int; } operator =(ref m: Meter, n: int) { m.n = n; } var m = new Meter();\nm = 5; writeln(m.n);",
    "5",
  ],
  ["no-initializer", "'out' formal", "proc reset(out x) { } var n = 3; reset(n); writeln(n);", "0"],
  [
    "void-value",
    "no value to return",
    "proc say() { writeln(1); }\nproc relay(): void { return say(); } relay();",
    "1",
  ],
  [
    "no-overload",
    "is no array",
    "proc first(A: [] int) do return A[0]; var A = [1, 2];\nwriteln(first(A + A));",
    "2",
  ],
  [
    "invalid-declaration",
    "different orders",
    "config const flag = true; var a; var b;\nif flag { a = 1; b = 2; } else { b = 3; a = 4; } writeln(a, b);",
    "12",
  ],
  [
    "interface",
    "return type must be declared",
    "interface Sized { proc size() { return 0; } } writeln(1);",
    "1",
  ],
  ["chained-comparison", "cannot be chained", "var n = 5;\nwriteln(1 < n < 3);", "true"],
  ["reserved-word", "'range' is a reserved word", "proc f(range: int) { writeln(7); } f(1);", "7"],
  ["removed", "'lambda'", "const twice = lambda(n: int) { return 2 * n; }; writeln(twice(4));", "8"],
  ["removed", "'%=' on reals", "var angle = 7.5;\nangle %= 2.0; writeln(angle);", "1.5"],
  ["removed", "'<' between types", "class P { } class Q: P { }\nwriteln(Q < P, P < P);", "truefalse"],
  [
    "compiler-error",
    "'list.sort'",
    "use List; var ages = new list([9, 4, 6]);\nages.sort(); writeln(ages);",
    "[4, 6, 9]",
  ],
  ["compiler-error", "negative real param", "param area = -9.0;\nwriteln(sqrt(area));", "nan"],
  ["const", "'count'", "var count = 0;\nforeach 1..4 do count += 2; writeln(count);", "8"],
  ["type-argument", "'sync nothing'", "type signal = sync nothing; writeln(1);", "1"],
  [
    "ambiguous-call",
    "both a method and a procedure",
    `proc name() do return "outer";
     record Pet { proc name() do return "pet"; }
     proc Pet.greet() do writeln(name()); (new Pet()).greet();`,
    "pet",
  ],
  [
    "no-default",
    "'item' has no type",
    "record Cell { var item; } var c: Cell(real); writeln(c);",
    "(item = 0.0)",
  ],
  [
    "invalid-operator",
    "cannot be overloaded for a class",
    `class C { } var a, b: unmanaged C?; a = b; writeln("plain");
     operator =(ref a: unmanaged C?, b: unmanaged C?) { writeln("mine"); }`,
    "plain",
  ],
  [
    "duplicate",
    "the name of the field 'size'",
    "record Bag { var size = 3; proc size do return 4; } writeln(new Bag());",
    "(size = 3)",
  ],
  ["return-type", "never yields", `iter empty() { } for empty() do writeln(1); writeln("end");`, "end"],
  [
    "not-lvalue",
    "a temporary array",
    "proc pair() do return [1, 2];\nproc bump(ref A) { A += 1; writeln(A); }\nbump(pair());",
    "2 3",
  ],
  ["undeclared", "'totl' is not declared", "writeln(1);\nproc unused(total) do return totl;", "1"],
  ["type-mismatch", "string", `writeln(1);\nproc unused() { var n: int = "one"; }`, "1"],
  ["interface", "'Plain' is not an interface", "record Plain { } writeln(1);\nint implements Plain;", "1"],
  [
    "interface",
    "'Mute' does not implement 'Speaker'",
    "interface Speaker { proc Self.speak(): string; } writeln(1);\nrecord Mute: Speaker { }",
    "1",
  ],
  [
    "lifetime",
    "whose value was moved away",
    `proc main() { var A = [4, 5]; ref same = A;
       var B = A; B[1] = 0;
       writeln(same); }`,
    "4 5",
  ],
  [
    "lifetime",
    "would outlive what it borrows",
    `class C { }
     proc main() { var outer: borrowed C?; writeln(1);
       { var inner = new C(); outer = inner.borrow(); } }`,
    "1",
  ],
  [
    "lifetime",
    "'a' would outlive what it borrows",
    `class C { } var c = new C(); var p = c.borrow(), q = c.borrow(); store(p, q); writeln(1);
     proc store(ref a: borrowed C, b: borrowed C) lifetime a > b { a = b; }`,
    "1",
  ],
  [
    "nil",
    "always nil",
    `class C { var n: int; } config const reads = false; writeln(1);
     proc main() { var c: owned C?; if reads then writeln(c!.n); }`,
    "1",
  ],
];

for (const [code, includes, source, output] of rules) {
  test(`${code}: ${includes}`, async () => {
    const line = source.split("\n").length;
    const { diagnostics, report } = await compileChapel(source, { emit: "check" });
    const found = diagnostics.map((each) => [each.severity, each.code, each.line]);
    assert.equal(found, [["warning", code, line]], report);
    assert.match(report, "--strict");
    await expectError(source, { code, line, includes }, { strict: true });
    await expectOutput(source, `${output}\n`);
  });
}

test("--fast refuses a '!' that is sure to fail, since no check would stop it", () =>
  expectError(
    "class C { var n: int; }\nproc main() { var c: owned C?; writeln(c!.n); }",
    { code: "nil", line: 2 },
    { fast: true },
  ));

test.run();
