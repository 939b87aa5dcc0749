import { test } from "uvu";
import { expectError, expectOutput } from "../support/chapel.js";

const tooLarge = {
  "a param loop": "\nfor param i in 1..100001 { }",
  "nested param loops": "\nfor param i in 1..2000 do for param j in 1..2000 { }",
  "a tuple type": "\nvar t: 100001 * int;",
  "a param string": `proc grow(param s, param n) param {\nif n == 0 then return s; else return grow(s + s, n - 1); }\nwriteln(grow("ab", 40));`,
  "a default that makes its own class": "class C {\nvar next: owned C? = new C(); }\nvar c = new C();",
  "ever larger tuples": "proc f(x): int {\nreturn f((x, x)); }\nf(1);",
  "a type that holds ever larger types": "record R { type t;\nvar inner: R(2 * t); }\nvar r: R(int);",
};
for (const [name, source] of Object.entries(tooLarge))
  test(`past a limit: ${name}`, () => expectError(source, { code: "limit", line: 2 }));

const repeat = (count, piece, separator) => Array.from({ length: count }, (_, i) => piece(i)).join(separator);

test("long expressions, chains, literals and call chains compile", () =>
  expectOutput(
    `config const x = 1;
     writeln(${repeat(2000, () => "x", " + ")});
     ${repeat(500, (i) => `if x + 498 == ${i} then writeln(${i});`, " else ")}
     writeln(+ reduce [${repeat(3000, (i) => i, ", ")}]);
     ${repeat(500, (i) => `proc f${i}() do return f${i + 1}() + x;`, "\n")}
     proc f500() do return 0;
     writeln(f0());`,
    "2000\n499\n4498500\n500\n",
  ));

test.run();
