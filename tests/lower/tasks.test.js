// Spawns, polls, outer locals and caller sites: what crosses from one function or task to another.

import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  CALLER_SITE,
  address,
  assign,
  atomicAdd,
  call,
  countIn,
  declare,
  each,
  expectPrinted,
  field,
} from "./high-ir.js";
import {
  global,
  increase,
  intrinsic,
  iter,
  join,
  loop,
  lower,
  make,
  op,
  print,
  proc,
  repeat,
  struct,
} from "./high-ir.js";
import { PLAIN, labelled, syncBlock, task, tasks, variable, when, withVariable, yields } from "./high-ir.js";

test("a nested procedure reads and writes its owner's locals, through other calls", () => {
  const [count, step] = [variable(), variable()];
  const bump = proc([], undefined, () => increase(count, step));
  const twice = proc([], undefined, () => [call(bump), call(bump)]);
  return expectPrinted([declare(count, 1), declare(step, 10), call(twice), print(count)], [21]);
});

test("each activation of a recursive owner has its own locals", () => {
  const owner = proc(["i64"], undefined, (n, self) => {
    const inner = proc([], undefined, () => [when(op(n, "gt", 0), call(self, [op(n, "sub", 1)])), print(n)]);
    return call(inner);
  });
  return expectPrinted(call(owner, [2]), [0, 1, 2]);
});

test("a nested iterator sees what the loop's body writes", () =>
  expectPrinted(
    withVariable(1, (x) => each([iter([], () => [yields(x), yields(x)])], (i) => [print(i), increase(x)])),
    [1, 2],
  ));

test("a task copies constants, so it may outlive them", () => {
  const total = global();
  const start = proc(["i64"], undefined, (n) =>
    withVariable(op(n, "mul", 2), (x) => task(undefined, atomicAdd(total, x))),
  );
  return expectPrinted([syncBlock(repeat(100, (i) => call(start, [i]))), print(total)], [9900], {
    threads: 2,
  });
});

test("a task shares written locals, and has its own copy of moved ones", () => {
  const pair = variable(struct("i64", "i64"));
  const body = withVariable(1, (moved) => [
    declare(pair, make(pair.type, 0, 0)),
    join((group) => [
      task(group, [increase(moved, 10), assign(field(pair, 1), moved)], [moved]),
      assign(moved, 5),
    ]),
    print(field(pair, 1), moved),
  ]);
  return expectPrinted(body, [11, 5], { threads: 2 });
});

test("nested tasks reach the locals of each task around them", () => {
  const body = withVariable(0, (sum) => [
    tasks(3, (i) => tasks(4, (j) => atomicAdd(sum, op(i, "mul", j)))),
    print(sum),
  ]);
  return expectPrinted(body, [18], { threads: 2 });
});

test("a task can call a nested procedure", () => {
  const body = withVariable(0, (sum) => [
    tasks(4, (i) => call(proc([], undefined, () => atomicAdd(sum, i)))),
    print(sum),
  ]);
  return expectPrinted(body, [6], { threads: 2 });
});

test("the library's only task runs in place, and the user's does not", () => {
  const alone = (site) => join((group) => [repeat(1, () => ({ ...task(group, print(1)), site })), print(2)]);
  return expectPrinted([alone(undefined), alone(7)], [1, 2, 2, 1], { modes: [PLAIN] });
});

test("a polling loop lets the task that it waits for run on the same thread", () => {
  const flag = global();
  const look = proc([], undefined, () => intrinsic("observe"));
  const seen = variable();
  const wait = loop((leave) => [
    call(look),
    intrinsic("atomicLoad", [address(flag)], seen),
    when(op(seen, "ne", 0), leave),
  ]);
  return expectPrinted(
    join((group) => [task(group, atomicAdd(flag)), wait, print(flag)]),
    [1],
  );
});

test("a counted loop polls if it can be left early", () => {
  const body = labelled((leave) => repeat(9, (i) => [intrinsic("observe"), when(op(i, "eq", 5), leave)]));
  assert.is(
    countIn(lower(body), (stmt) => stmt.name === "chpl_poll"),
    1,
  );
});

test("other loops do not poll", () => {
  const body = [
    repeat(9, () => intrinsic("observe")),
    loop((leave) => [task(undefined, intrinsic("observe")), leave]),
  ];
  assert.is(
    countIn(lower(body), (stmt) => stmt.name === "chpl_poll"),
    0,
  );
});

test("library code learns the site of the innermost call that has one", () => {
  const report = proc([], undefined, () => print(CALLER_SITE));
  const library = proc([], undefined, () => call(report));
  const user = proc([], undefined, () => ({ ...call(library), site: 7 }));
  const source = iter([], () => [call(library), yields(0)]);
  const forking = proc([], undefined, () => tasks(1, () => call(library)));
  const body = [
    call(library),
    { ...call(user), site: 3 },
    each([source], () => [], { site: 4 }),
    { ...call(forking), site: 5 },
  ];
  return expectPrinted(body, [0, 7, 4, 5]);
});

test.run();
