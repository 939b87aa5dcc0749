import { test } from "uvu";
import { expectError, expectOutput } from "../support/chapel.js";

/** The winner must not depend on the order of the declarations. */
function expectWinner(call, winner, ...rivals) {
  const declare = (signature, i) => `${signature} { writeln(${i}); }`;
  const all = [winner, ...rivals].map(declare);
  const module = (name, procs) => `module ${name} { ${procs.join("\n")} proc go() { ${call}; } }`;
  return expectOutput(`${module("A", all)}\n${module("B", all.toReversed())}\nA.go(); B.go();`, "0\n0\n");
}

test("an exact match beats a conversion, and a generic formal", () =>
  expectWinner("f(3)", "proc f(x: int)", "proc f(x: real)", "proc f(x)"));
test("a generic formal beats a conversion", () => expectWinner("f(3)", "proc f(x)", "proc f(x: real)"));
test("a constrained generic beats an open one", () =>
  expectWinner("f(3)", "proc f(x: integral)", "proc f(x)"));
test("a param formal beats a value formal", () =>
  expectWinner("f(3)", "proc f(param x: int)", "proc f(x: int)"));
test("a conversion stays in its category", () =>
  expectWinner("f(3: int(32))", "proc f(x: int)", "proc f(x: real(32))"));
test("a conversion keeps its width", () => expectWinner("f(3)", "proc f(x: real)", "proc f(x: real(32))"));
test("a literal narrows only as a last choice", () =>
  expectWinner("f(3)", "proc f(x: real)", "proc f(x: int(8))"));
test("a where clause breaks a tie", () => expectWinner("f(3)", "proc f(x) where x.type == int", "proc f(x)"));
test("no promotion beats promotion", () => expectWinner("f([1])", "proc f(x)", "proc f(x: int)"));

test("equally good candidates are an error that lists them", () =>
  expectError("proc f(a: int, b: real) {}\nproc f(a: real, b: int) {}\nf(1, 1);", {
    code: "ambiguous-call",
    line: 3,
  }));

test("a failed call says why each candidate does not fit", () =>
  expectError(`proc f(n: int) {}\nproc f(a, b) {}\nf("x");`, {
    code: "no-overload",
    line: 3,
    includes: ["'n' needs 'int(64)', not 'string'", "nothing is passed for 'b'"],
  }));

test("an error in a generic shows the calls that led there", () =>
  expectError(`proc inner(x) do\n return x.nope;\nproc outer(x) do return inner(x);\nouter(1.5);`, {
    line: 2,
    includes: ["inner(real(64))", "outer(real(64))"],
  }));

test("calls that share an instance may order and omit actuals differently", () =>
  expectOutput(
    `proc f(a: int, b = a + 1) do write(a, b, " ");\nf(1, 5); f(b = 7, a = 2); f(3); writeln();`,
    "15 27 34 \n",
  ));

test("argument intents", () =>
  expectOutput(
    `proc f(in a: int, out b: int, inout c: int, ref d: int) { a += 1; b = a; c += a; d = c; }
     proc make(out made) { made = "new"; }
     var a = 1, b = 0, c = 10, d = 0;
     f(a, b, c, d);
     var s; make(s);
     writeln((a, b, c, d, s));`,
    "(1, 2, 12, 12, new)\n",
  ));

test("a tuple refers to its records and arrays, and copies its numbers", () =>
  expectOutput(
    `record R { var n: int; } var r: R, n = 0, A = [0];
     proc show(t) { r.n = 1; n = 1; writeln(t); }
     iter pairs() { yield (1, A); }
     show((n, r));
     for (i, B) in pairs() do B[0] = i;
     writeln(A);`,
    "(0, (n = 1))\n1\n",
  ));

test("variable arguments and queries", () =>
  expectOutput(
    `proc last(xs...?n) do return xs(n - 1);
     proc zero(ref xs: int...) { for i in 0..<xs.size do xs(i) = 0; }
     proc describe(A: [?D] ?t, n: int(?w)) do writeln(D, " ", t: string, " ", w);
     var a = 1, b = 2;
     zero(a, b);
     writeln(last(1, "two", 3.0), " ", a + b);
     describe([1.5], 1: int(16));`,
    "3.0 0\n{0..0} real(64) 16\n",
  ));

test("the use of a result picks among return-intent overloads", () =>
  expectOutput(
    `var cell = 1;
     proc at() ref { write("ref "); return cell; }
     proc at() const ref { write("const "); return cell; }
     proc at() { write("value "); return cell; }
     at() = 5; const ref r = at(); var v = at();
     writeln(r, v);`,
    "ref const value 55\n",
  ));

test("return types unify, and recursion uses the first", () =>
  expectOutput(
    `proc half(n: int) { if n % 2 == 0 then return n / 2; return n / 2.0; }
     proc fact(n: int) { if n < 2 then return 1; return n * fact(n - 1); }
     writeln(half(4), " ", half(3), " ", fact(5));`,
    "2.0 1.5 120\n",
  ));

test("operands are computed from left to right", () =>
  expectOutput(`var x = 1;\nproc bump() { x += 10; return 0; }\nwriteln(x * 2 + bump());`, "2\n"));

test("nested, parenless and first-class procedures", () =>
  expectOutput(
    `proc answer do return 42;
     proc count() { var n = 0; proc step() do n += answer; step(); step(); return n; }
     proc twice(x: int) do return 2 * x;
     proc apply(f: proc(x: int): int, x: int) do return f(x);
     var g = twice;
     write(count(), " ", apply(g, 4), " ");
     g = proc(x: int) { return -x; };
     writeln(g(4));`,
    "84 8 -4\n",
  ));

test("a generic finds procedures at its point of instantiation, afresh for each", () =>
  expectOutput(
    `module Library { proc show(x) do writeln(render(x)); }
     module A { use super.Library; proc render(x: int) do return "a"; proc go() do show(1); }
     module B { use super.Library; proc render(x: int) do return "b"; proc go() do show(1); }
     A.go(); B.go();`,
    "a\nb\n",
  ));

test("compilerError points at the call", () =>
  expectError(`proc f(x) { compilerError("no ", x.type: string); }\n\nf(true);`, {
    line: 3,
    includes: "no bool",
  }));

test("endless instantiation is refused", () =>
  expectError(`proc f(param n: int): int do return f(n + 1);\nf(0);`, { code: "limit", line: 1 }));

test("a program's own halt is not taken to end the program", () =>
  expectError(`proc halt(n: int) {}\nproc f(n: int) { if n > 0 then return 1; else halt(n); }\nf(0);`, {
    code: "missing-return",
    line: 2,
  }));

test("inline procedures cannot call each other in a circle", async () => {
  const pair = (modifier) =>
    `inline proc f(n: int) { if n > 0 then g(n); }\n${modifier} proc g(n: int) { write(n); f(n - 1); }\nf(2);`;
  await expectError(pair("inline"), { code: "recursive-inline", line: 2 });
  await expectOutput(pair(""), "21");
});

test("a method that neither an array nor its elements have is reported of the array", () =>
  expectError("var A = [1];\nA.sort2();", { line: 2, includes: "[domain(1,int(64),one)] int(64)" }));

test("a procedure value keeps its return intent, and tells its types", async () => {
  const source = (
    intent,
  ) => `var A = [1, 2]; proc at(i: int) ${intent} do return A[i]; const f = at;\nf(1) = 5;
    writeln(A, " ", f.type: string, " ", f.retType: string, " ", f.argTypes: string);`;
  await expectOutput(source("ref"), "1 5 proc(i: int) ref: int int(64) 1*int(64)\n");
  await expectError(source("const ref"), { code: "const", line: 2 });
});

test("a default that is an iterator or a promotion gives an array, afresh for each call", () =>
  expectOutput(
    `iter upTo(n) do for i in 1..n do yield i;
     proc f(n: int, a = [1, 2] + n, b = upTo(n), c = (n, [i in 1..n] i * n)) do writeln(a, "|", b, "|", c);
     f(2); f(3);`,
    "3 4|1 2|(2, 2 4)\n4 5|1 2 3|(3, 3 6 9)\n",
  ));

test("out formals may be a tuple or a list", () =>
  expectOutput(
    `proc pair(out (a, b): (int, string)) { b = "x"; }
     proc count(out xs: int ...?n) { for param i in 1..<n do xs(i) = i; }
     var t = (5, "old"), i, j, k = 9;
     pair(t);
     count(i, j, k);
     writeln(t, i, j, k);`,
    "(0, x)012\n",
  ));

test("a bare yield gives none", () =>
  expectOutput(
    `iter twice() { yield; yield; } for twice() do write("."); for x in twice() do write(x.type: string);`,
    "..nothingnothing",
  ));

test("a procedure may return a reference to nothing", () =>
  expectOutput(`var n: nothing; proc get() ref do return n; writeln(get().type: string);`, "nothing\n"));

test("a procedure value casts to its name", () =>
  expectOutput(
    `proc up(x: int) {}\nproc down(x: int) {}\nfor f in [down, up] do writeln(f: string);`,
    "down()\nup()\n",
  ));

test.run();
