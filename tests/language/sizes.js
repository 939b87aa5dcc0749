// Programs that are large in one way, and programs that are past a limit.

const repeat = (count, piece, separator = "\n") =>
  Array.from({ length: count }, (_, i) => piece(i)).join(separator);

/** `usual` is a size that generated code often has. A program of size `n` prints `n`. */
export const SHAPES = {
  "a long expression": {
    usual: 1000,
    program: (n) => `config const x = 1;\nwriteln(${repeat(n, () => "x", " + ")});`,
  },
  "an else-if chain": {
    usual: 500,
    program: (n) =>
      `config const x = ${n};\n${repeat(n, (i) => `if x == ${i + 1} then writeln(${i + 1});`, "\nelse ")}`,
  },
  "a select": {
    usual: 500,
    program: (n) =>
      `config const x = ${n};\nselect x {\n${repeat(n, (i) => `when ${i + 1} do writeln(${i + 1});`)} }`,
  },
  "an array literal": {
    usual: 5000,
    program: (n) => `writeln(max reduce [${repeat(n, (i) => i + 1, ", ")}]);`,
  },
  "a literal of strings": {
    usual: 500,
    program: (n) => `const words = [${repeat(n, (i) => `"${i + 1}"`, ", ")}];\nwriteln(words.last);`,
  },
  "a string literal": {
    usual: 100_000,
    program: (n) => `var text = "${"é".repeat(n)}";\nwriteln(text.size);`,
  },
  "many procedures": {
    usual: 500,
    program: (n) => `config const x = 1;\nvar total = 0;
      ${repeat(n, (i) => `proc f${i}(k: int) { if k > ${i + 1} then writeln(k); return k; }\ntotal += f${i}(x);`)}
      writeln(total);`,
  },
  "a chain of calls": {
    usual: 300,
    program: (n) => `config const x = 1;
      ${repeat(n, (i) => `proc f${i}() do return f${i + 1}() + x;`)}
      proc f${n}() do return 0;\nwriteln(f0());`,
  },
  "locals and exits": {
    usual: 300,
    program: (n) => `config const x = ${n};\nproc f() {
      ${repeat(n, (i) => `var r${i} = new R(1); if x == ${i + 1} then return;`)} }
      var gone = 0;
      record R { var v: int; proc deinit() { gone += v; } }
      f();\nwriteln(gone);`,
  },
};

/** Each must be refused at line 2. */
export const TOO_LARGE = {
  "a param loop": "\nfor param i in 1..100001 { }",
  "nested param loops": "\nfor param i in 1..2000 do for param j in 1..2000 { }",
  "a tuple type": "\nvar t: 100001 * int;",
  "a param string": `proc grow(param s, param n) param {\nif n == 0 then return s; else return grow(s + s, n - 1); }\nwriteln(grow("ab", 40));`,
  "a default that makes its own class": "class C {\nvar next: owned C? = new C(); }\nvar c = new C();",
  "ever larger tuples": "proc f(x): int {\nreturn f((x, x)); }\nf(1);",
  "a type that holds ever larger types": "record R { type t;\nvar inner: R(2 * t); }\nvar r: R(int);",
  "a signature that names its procedure": "\nproc f(a: f) {}\nf(3);",
  "a where clause with ever new actuals": "\nproc f(param n) param where f(n + 1) do return true;\nf(0);",
  "a type field that defaults to its record": "record R {\ntype t = R; }\nvar r: R;",
  "a param field whose type is ever new": "record R { param n;\nparam m: R(n + 1, 0); }\nvar r: R(0, 0);",
  "a these that returns its receiver": "record R {\nproc these() do return this; }\nfor new R() { }",
  "a field whose type is ever new": "record R { param n;\nvar inner: R(n + 1); }\nvar r: R(0);",
  "forwarding to ever new types":
    "\nrecord R { param n; forwarding next(); proc next() do return new R(n + 1); }\nvar r: R(0); r.missing();",
  "an override that makes ever new classes":
    "class P { proc m() {} }\nclass C: P { param n; override proc m() { (new C(n + 1)).m(); } }\nvar p: owned P = new C(0); p.m();",
  "the same through the parent class":
    "class P { proc m() {} }\nclass C: P { param n; override proc m() { (new C(n + 1): owned P).m(); } }\nvar p: owned P = new C(0); p.m();",
  "an assignment that is its own write-back":
    "record R { var n: int; }\noperator R.=(inout a: R, b: R) { }\nvar x = new R(); x = new R();",
  "endless instantiation": "\nproc f(param n): int do return f(n + 1);\nf(0);",
};

/** The same, but too slow for every run of the tests. */
export const HUGE = {
  characters: () => `\n/*${"x".repeat(400_000_000)}*/`,
  tokens: () => `\n${"x = x + 1; ".repeat(400_000)}`,
  brackets: () => `\nvar x = ${"(".repeat(400_000)}1${")".repeat(400_000)};`,
  "nested blocks": () => `\n${"{".repeat(400_000)}${"}".repeat(400_000)}`,
  "a long expression": () => `var x = 1;\nwriteln(x${" + x".repeat(400_000)});`,
  "an else-if chain": () => `var x = true;\n${"if x then x = false; else ".repeat(100_000)}x = true;`,
  "a long param loop": () => "\nfor param i in 1..1_000_000_000_000 do writeln(i);",
  "param loops that make code": () =>
    "var x = 0;\nfor param i in 1..2000 do for param j in 1..2000 do x += i * j;",
  "param loops that write": () => "\nfor param i in 1..2000 do for param j in 1..2000 do writeln(i, j);",
  "branching instantiation": () =>
    "proc f(param n, param k): int {\nif n == 0 then return k; else return f(n - 1, 2 * k) + f(n - 1, 2 * k + 1); } f(40, 0);",
};
