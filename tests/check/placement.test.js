// Where declarations may stand, and the form of imports.

import { test } from "uvu";
import { accepts, refusing, warning } from "./rules.js";

const misplaced = refusing("misplaced");
const badImport = refusing("invalid-import");

test("some declarations need module level", () => {
  misplaced("proc f() { »config const n = 1; }", "module level");
  misplaced("{ »config const n = 1; }", "module level");
  misplaced("proc f() { »module M { } }", "module level");
  misplaced("{ »include module M; }", "module level");
  misplaced("{ »extern { } }", "module level");
  accepts("module M { config const n = 1; module N { } include module O; }");
});

test("'defer' needs a procedure or a block", () => {
  misplaced("module M { »defer f(); }", "module level");
  accepts("{ defer f(); }", "proc g() { defer f(); }");
});

test("a type's body holds only declarations", () => {
  for (const member of ["x = 1;", "f();", "use M;", "if a { }"])
    misplaced(`class C { »${member} }`, "body of a class");
  accepts("class C: P { type t; enum E { a } record R { } proc f() { }; forwarding x; }");
});

test("'forwarding', 'override' and receivers belong to types", () => {
  misplaced("»forwarding x;", "record or a class");
  misplaced("»override proc f() { }", "only a method");
  misplaced("record R { »proc R.f() { } }", "write 'proc f'");
  accepts("override proc C.f() { }");
});

test("'private' is for a module's variables, procedures and modules", () => {
  for (const source of ["record R { »private var x: int; }", "»private proc R.f() { }"])
    misplaced(source, "fields and methods");
  for (const source of ["»private record R { }", "»private type t = int;"])
    misplaced(source, "a type cannot");
  warning("misplaced")("proc f() { »private var x: int; }", "no effect");
  accepts("private var x: int; private proc f() { private use M; } private module N { }");
});

test("'this' and 'super' start a path", () => {
  for (const source of ["use »this;", "use »super;", "import »this;"]) badImport(source, "add a name");
  for (const source of ["use »M.super.N;", "import »super.this.N;"]) badImport(source, "start of a path");
  accepts("use this.M, super.super.N;", "import super;", "import this.{a};");
});

test("renaming", () => {
  badImport("use M except »a as b;", "cannot be renamed");
  badImport("use M only »a as _;", "'_'");
  badImport("import »M as _;", "'_'");
  badImport("import M.{b, »a as b};", "'b' would stand for both 'b' and 'a'");
  warning("invalid-import")("use M only a, »a;", "more than once");
  accepts("use M as _;", "use M only a as b, b as a;");
});

test.run();
