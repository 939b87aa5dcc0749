// What the simplifier achieves. The random tests check that it keeps the meaning.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { printStmt } from "../../dist/src/ir/print.js";
import * as ir from "../lower/high-ir.js";

const [INPUT, OUTPUT] = ["input", "output"].map((name) => ({ ...ir.global(), name }));
const PAIR = ir.struct("i64", "i64");
const simplified = (body) => ir.lower(body, ir.DEFAULT).main.body.map(printStmt).join("\n");

test("a record passed by address to inline procedures disappears", () => {
  const part = (pointer, index) => ir.field(ir.deref(pointer, PAIR), index);
  const grow = ir.inline(ir.proc(["ptr"], undefined, (self) => ir.increase(part(self, 1), 5)));
  const width = ir.inline(
    ir.proc(["ptr"], "i64", (self) => ir.give(ir.op(part(self, 1), "sub", part(self, 0)))),
  );
  const body = ir.withVariable(ir.make(PAIR, 1, INPUT), (pair) => [
    ir.call(grow, [ir.address(pair)]),
    ir.withResult(width, [ir.address(pair)], (result) => ir.assign(OUTPUT, result)),
  ]);
  assert.is(simplified(body), "@output = add(@input, 4:i64)");
});

test("a drop flag known on every path is folded", () => {
  const body = ir.withVariable(ir.constant("bool", 1), (owned) => [
    ir.defer(ir.when(owned, ir.assign(OUTPUT, 1))),
    ir.when(ir.op(INPUT, "gt", 0), ir.assign(owned, 0), ir.assign(owned, 0)),
  ]);
  assert.is(simplified(body), "");
});

test("early returns become a choice", () => {
  const clamp = ir.proc(["i64"], "i64", (n) => [ir.when(ir.op(n, "lt", 0), ir.give(ir.int(0))), ir.give(n)]);
  assert.match(simplified(ir.withResult(clamp, [INPUT], (n) => ir.assign(OUTPUT, n))), "= choose(lt(");
});

test("a short loop over a tuple is unrolled, and the tuple split", () => {
  const body = ir.withVariable(ir.make(PAIR, 3, 4), (pair) =>
    ir.withVariable(0, (total) => [
      ir.repeat(2, (i) => ir.increase(total, ir.element(ir.address(pair), i, "i64"))),
      ir.assign(OUTPUT, total),
    ]),
  );
  assert.is(simplified(body), "@output = 7:i64");
});

test("nothing follows a call that never returns", () => {
  const fail = ir.proc([], undefined, () => ir.core("exit", [ir.constant("i32", 1)]), "fail");
  assert.is(simplified([ir.call(fail), ir.assign(OUTPUT, 1)]), "call fail()\ntrap()");
});

test("a recursive inline procedure is still a call", () => {
  const count = ir.proc(["i64"], undefined, (n, self) => [
    ir.when(ir.op(n, "gt", 0), ir.call(self, [ir.op(n, "sub", 1)])),
    ir.print(n),
  ]);
  return ir.expectPrinted(ir.call(ir.inline(count), [2]), [0, 1, 2]);
});

test("a very long chain of calls does not exhaust the stack", () => {
  let callee = ir.proc([], undefined, () => ir.print(1));
  for (let i = 0; i < 1500; i++) callee = ir.proc([], undefined, () => ir.call(callee));
  return ir.expectPrinted(ir.call(callee), [1]);
});

test.run();
