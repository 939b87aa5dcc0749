// Jumps, returns, and the clauses of 'select' and 'try'.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { accepts, refusing } from "./rules.js";

const badJump = refusing("invalid-jump");
const badReturn = refusing("invalid-return");

test("'break' and 'continue' need a loop in the same procedure", () => {
  for (const jump of ["break", "continue"]) {
    badJump(`»${jump};`, "only be used in a loop");
    badJump(`for D { proc f() { »${jump}; } }`, "only be used in a loop");
    badJump(`label a for D { } for D do »${jump} a;`, "the label 'a'");
    accepts(`label a while b do for param i in 1..2 do serial do try { ${jump} a; }`, `do ${jump}; while a;`);
  }
});

test("nothing jumps out of a task, 'on', 'sync' or 'defer'", () => {
  for (const around of ["begin", "cobegin", "coforall D", "on a", "sync", "defer"]) {
    for (const jump of ["break", "continue", "return"]) {
      badJump(`proc f() { for D do ${around} { »${jump}; } }`, `'${jump}' cannot leave`);
    }
    accepts(`proc f() { ${around} { for D do break; proc g() { return; } } }`);
  }
});

test("an iteration of a data-parallel loop may only be skipped", () => {
  for (const loop of ["forall D", "foreach D", "[i in D]"]) {
    accepts(`${loop} { continue; }`);
    for (const jump of ["break", "return", "continue a"]) {
      badJump(`proc f() { label a for D do ${loop} { »${jump}; } }`, "cannot leave");
    }
    badJump(`label a »${loop} { }`, "cannot have a label");
  }
});

test("only a parallel iterator yields from tasks", () => {
  for (const around of ["forall D", "coforall D", "cobegin"]) {
    badJump(`iter f() { »${around} { yield 1; } }`, "a serial iterator");
    accepts(`iter f(param tag) { ${around} { yield 1; } }`);
  }
  for (const around of ["begin", "defer"])
    badJump(`iter f(param tag) { ${around} »yield 1; }`, "cannot be in");
  accepts("iter f() { foreach D do on a do yield 1; forall D do g(); }");
});

test("'return' and 'yield' fit their procedure", () => {
  badReturn("»return;", "in a procedure");
  badReturn("»yield 1;", "in an iterator");
  badReturn("iter f() { proc g() { »yield 1; } }", "declare 'g' with 'iter'");
  badReturn("iter f() { »return 1; }", "an iterator cannot return a value");
  for (const name of ["init", "postinit", "deinit"])
    badReturn(`proc R.${name}() { »return 1; }`, "cannot return a value");
  accepts("iter f() { yield 1; return; }", "iter f() { var g = proc() { return 1; }; }");
});

test("all of a procedure's returns have a value, or none", () => {
  const { notes } = badReturn(
    "»proc f() {\n  if a then return;\n  return 1;\n}",
    "in some places but not in others",
  );
  assert.is(notes[0].at.line, 2);
  badReturn("»proc f() ref { g(); }", "declared 'ref', but returns nothing");
  accepts("proc f() { proc g() { return; } return 1; }", 'proc f() ref { halt("no"); }');
});

test("a 'select' has cases, and one 'otherwise' at most", () => {
  const refuses = refusing("invalid-select");
  refuses("»select a { }", "at least one 'when'");
  refuses("»select a { otherwise f(); otherwise g(); }", "only one 'otherwise'");
  accepts("select a { otherwise f(); }");
});

test("a catch-all is the last 'catch'", () => {
  refusing("invalid-catch")("try { } »catch e { } catch e: E { }", "must be the last");
  accepts("try { } catch e: E { } catch { }");
});

test.run();
