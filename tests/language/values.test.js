import { test } from "uvu";
import * as assert from "uvu/assert";
import { compileChapel, expectError, expectOutput, runChapel } from "../support/chapel.js";

test("a literal takes the other operand's type, and integers wrap", () =>
  expectOutput(
    `var small: int(8) = 127, big: uint = 1, single: real(32) = 1;
     writeln((small + 1, (small + 1000).type: string, (single * 0.5).type: string, -7 / 2, -7 % 2, 2 ** 10, 1 << 40));
     var negative = -1;
     writeln(negative < big, " ", (negative + big).type: string);`,
    "(-128, int(64), real(32), -3, -1, 1024, 1099511627776)\ntrue uint(64)\n",
  ));

test("params fold as the same values do at run time", () =>
  expectOutput(
    `proc both(param p, v) do write(p == v, " ");
     var seven = 7, s = "né";
     both(-7 >> 1, -seven >> 1); both(7 / 2.0, seven / 2.0); both((7 * 40): uint(8), (seven * 40): uint(8));
     both("né".size, s.size); both(0.1: string, (seven / 70.0): string);
     writeln();`,
    "true true true true true \n",
  ));

test("complex and imaginary numbers", () =>
  expectOutput(
    `var z = 1.0 + 2.0i; z.re = 3; writeln(z * z, " ", abs(3 + 4i), " ", 2.0i * 2.0i);`,
    "5.0 + 12.0i 5.0 -4.0\n",
  ));

test("strings count codepoints, and bytes count bytes", () =>
  expectOutput(
    `const s = "añb";
     writeln(s.size, s.numBytes, " ", s[1], " ", s[1..].toUpper(), " ", (s: bytes).size, " ", "-".join("a b".split()), " ", "12": int + 1);`,
    "34 ñ ÑB 4 a-b 13\n",
  ));

test("enums cast, compare and iterate", () =>
  expectOutput(
    `enum Size { small = 1, medium, large = 10 }
     var n = 10;
     for s in Size do write(s, "=", s: int, " ");
     writeln(n: Size, " ", "medium": Size < Size.large, " ", Size.size);`,
    "small=1 medium=2 large=10 large true 3\n",
  ));

test("tuples expand, destructure and swap", () =>
  expectOutput(
    `var (a, (b, _)) = ("x", ("y", 0));
     (a, b) = (b, a);
     const t = (1, 2.5, "s");
     for x in t do write(x, " ");
     writeln((a, b, (...t)), " ", (1, 2) + (3, 4));`,
    "1 2.5 s (y, x, 1, 2.5, s) (4, 6)\n",
  ));

test("control flow: labels, select and param loops", () =>
  expectOutput(
    `label outer for i in 1..3 do for j in 1..3 { if j == 2 then continue outer; if i == 3 then break outer; write(i, j, " "); }
     for n in 1..3 do select n { when 1, 2 do write("low "); otherwise write("high "); }
     for param i in 0..6 by -3 do write((i + 1) * int == 1 * int, " ");
     writeln();`,
    "11 21 low low high false false true \n",
  ));

test("iterators zip, recurse and yield references", () =>
  expectOutput(
    `iter tree(depth: int): int { if depth > 0 { for x in tree(depth - 1) do yield x; yield depth; } }
     var a = 0, b = 0;
     iter both() ref { yield a; yield b; }
     for (x, n, letter) in zip(both(), tree(2), "pq") { x = n; write(letter); }
     writeln(a, b, " ", for (i, j) in zip(1..3, for k in 1..6 do if k % 2 == 0 then k) do i * j);`,
    "pq12 2 8 18\n",
  ));

test("an unbounded range conforms, wherever it stands in a zip", () =>
  expectOutput(`for (i, c, j) in zip(0.., "abc", 5..) do write(i, c, j, " "); writeln();`, "0a5 1b6 2c7 \n"));

test("errors are caught by class, passed on, or reported as Chapel does", async () => {
  const source = `class Mine: Error { override proc message() do return "mine"; }
    proc fail(n: int) throws { if n == 0 then throw new Mine(); throw new IllegalArgumentError("other"); }
    for n in 0..1 do
      try { fail(n); } catch e: Mine { writeln(e.message()); }`;
  const { stdout, stderr, exitCode } = await runChapel(source);
  assert.equal([exitCode, stdout], [1, "mine\n"]);
  assert.is(
    stderr,
    "uncaught IllegalArgumentError: other\n  test.chpl:2: thrown here\n  test.chpl:4: uncaught here\n",
  );
});

test("an error thrown in a loop expression reaches the enclosing try", () =>
  expectOutput(`try { var A = for s in ("1", "x") do s: int; } catch { writeln("caught"); }`, "caught\n"));

test("a module that is not a prototype must handle its errors", () =>
  expectError(`module M { proc f() throws {}\nproc main() { f(); } }`, { code: "unhandled-error", line: 2 }));

const halts = {
  "division by zero": "var zero = 0;\nwriteln(1 / zero);",
  "a nil object": "class C { var n: int; } var c: owned C?;\nwriteln(c!.n);",
  "a tuple index": "var t = (1, 2), i = 2;\nwriteln(t(i));",
  "an array index": "var A: [1..2] int, i = 3;\nwriteln(A[i]);",
  "zipped lengths": "iter one() { yield 1; }\nfor zip(1..2, one()) { }",
};
for (const [name, source] of Object.entries(halts)) {
  test(`a failed check halts at the user's line: ${name}`, async () => {
    const { exitCode, stderr } = await runChapel(source);
    assert.is(exitCode, 1);
    assert.match(stderr, /^test\.chpl:2: error: /);
  });
}

test("checking goes on after an error, without echoes of it", async () => {
  const { diagnostics } = await compileChapel(`var a: int = "s";\nwriteln(a);\nconst c = 1; c = 2;`, {
    emit: "check",
  });
  assert.equal(
    diagnostics.map(({ line, code }) => [line, code]),
    [
      [1, "type-mismatch"],
      [3, "const"],
    ],
  );
});

test("a member that 2.x renamed gives today's name", () =>
  expectError(`var s = "a";\nwriteln(s.length);`, { code: "no-member", line: 2, includes: "'size'" }));
test("a name that needs a use says which", () =>
  expectError("writeln(sin(1.0));", { line: 1, includes: "use Math" }));
test("a standard module that is missing is unsupported", () =>
  expectError("use FFTW;", { code: "unsupported", includes: "FFTW" }));

test("imaginary and complex params fold as they compute, signs of zero included", () =>
  expectOutput(
    `param a = 2i * 4i, b = 4.0 / 2i, c = (1 + 2i) * (3 - 1i), d = -1.0 - 0i, e = -(0 + 0i);
     var two = 2i, zero = 0i;
     writeln((a, b, c, d, e));
     writeln((two * 4i, 4.0 / two, (1 + two) * (3 - 1i), -1.0 - zero, -(0 + zero)));`,
    "(-8.0, -2.0i, 5.0 + 5.0i, -1.0 - 0.0i, -0.0 - 0.0i)\n".repeat(2),
  ));

test("a complex function takes an imaginary number", () =>
  expectOutput(
    "use Math; writeln(exp(pi * 1i).re, ' ', exp(0i: imag(32)).type: string);",
    "-1.0 complex(64)\n",
  ));

test("an enum's least and greatest constants", () =>
  expectOutput("enum E { a, b, c } writeln(min(E), max(E));", "ac\n"));

test("a param index or count past the end is refused", async () => {
  await expectError('writeln("abc"[3]);', { code: "out-of-bounds" });
  await expectError("for param i in 1..3 # 4 do writeln(i);", { code: "bad-count" });
});

test("a stream's next values are stored as an array over their domain", () =>
  expectOutput(
    `use Random;
     var first = new randomStream(real, 7), second = new randomStream(real, 7);
     var A = first.next({2..3, 0..1});
     writeln(A.domain, " ", A[2, 0] == second.next());`,
    "{2..3, 0..1} true\n",
  ));

test("casting a record to a string is refused with today's form", () =>
  expectError("record R {} writeln(new R(): string);", { code: "bad-cast", includes: '"%?".format' }));

test("a shift by a negative count, or by the width or more, halts", async () => {
  const shift = (count) => runChapel(`var x = 1: int(8), n = ${count};\nx >>= n;`);
  assert.match(
    (await shift(8)).stderr,
    "2: error: halt reached - Cannot bitshift 1 by 8 because 8 is >= the bitwidth of int(8)",
  );
  assert.match((await shift(-1)).stderr, "because -1 is less than 0");
  assert.is((await shift(7)).exitCode, 0);
  await expectError("writeln(1 << 64);", { code: "bad-shift", line: 1 });
});

test("a domain may be mapped to defaultDist, or without 'new'", () =>
  expectOutput(
    `use BlockDist;
     const D = {1..2} dmapped defaultDist, E = D dmapped blockDist(boundingBox = D);
     var A: [D] int = 1, B: [E] int = 2;
     writeln(A + B);`,
    "3 3\n",
  ));

test.run();
