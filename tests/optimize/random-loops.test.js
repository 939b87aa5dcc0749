// Random loops over arrays that overlap each other, with odd lengths, strides and the odd index out of bounds.

import { test } from "uvu";
import * as ir from "../lower/high-ir.js";
import { expectAgreement } from "./agreement.js";
import { TestArray, allocate } from "./arrays.js";

const LENGTH = 400;
const TYPES = ["f64", "f64", "f32", "i64", "u64", "i32", "u16", "i8"];
const OPS = {
  f: ["add", "sub", "mul", "div", "min", "max"],
  i: ["add", "sub", "mul", "and", "xor", "shr"],
  u: ["add", "sub", "or", "shl", "shr"],
};

/** Hides a number from the optimizer. */
const opaque = (value, use) => ((cell) => [ir.assign(cell, value), use(cell)])(ir.global());

function randomLoop(dice, mayOverrun) {
  const type = dice.pick(TYPES);
  const checks = mayOverrun || dice.oneIn(2);
  const arrays = [0, 1, 2].map(() => new TestArray(type, { checks }));
  const totals = [ir.variable(type), ir.global(type)];
  const [stride, outer] = [ir.global(), ir.variable()];

  const index = (i) => {
    const scaled = dice.pick([
      i,
      i,
      i,
      i,
      i,
      i,
      ir.op(i, "mul", 2),
      ir.op(i, "mul", stride),
      ir.unary("neg", i),
      outer,
      ir.op(i, "and", 5),
    ]);
    return dice.oneIn(2) ? scaled : ir.op(scaled, "add", dice.oneIn(4) ? outer : dice.between(-3, 3));
  };
  const value = (i, depth, use) => {
    const pair = (join) => value(i, depth - 1, (a) => value(i, depth - 1, (b) => use(join(a, b))));
    if (depth > 0 && dice.oneIn(6))
      return pair((a, b) => ir.choose(ir.op(a, dice.pick(["lt", "ge", "ne"]), b), a, b));
    if (depth > 0 && dice.oneIn(8)) return pair((a, b) => ir.convert(ir.op(a, "lt", b), type));
    if (depth > 0) return pair((a, b) => ir.op(a, dice.pick(OPS[type[0]]), b));
    if (dice.oneIn(4))
      return use(dice.pick([ir.convert(i, type), ir.constant(type, 3), ir.constant(type, 5), ...totals]));
    return dice
      .pick(arrays)
      .at(index(i), (element) => (dice.oneIn(2) ? use(element) : ir.withVariable(element, use)));
  };
  const statement = (i, leave) =>
    value(i, dice.below(3), (result) => {
      const total = dice.pick(totals);
      if (dice.oneIn(8))
        return ir.withVariable(result, (x) =>
          ir.when(ir.op(x, dice.pick(["gt", "le"]), total), ir.assign(total, x)),
        );
      if (dice.oneIn(4)) return ir.assign(total, ir.op(total, dice.pick(OPS[type[0]]), result));
      const store = dice.pick(arrays).at(index(i), (element) => ir.assign(element, result));
      if (dice.oneIn(20)) return [store, ir.when(ir.op(i, "eq", 17), leave)];
      return dice.oneIn(10) ? ir.when(ir.op(ir.op(i, "rem", 4), "eq", 0), store) : store;
    });

  const [start, step] = [dice.between(-3, 3), dice.pick([1, 1, 1, 1, 1, -1, 2, stride])];
  const inner = (iterations) =>
    ir.labelled((leave) => ({
      ...ir.counted({ start, step, iterations: ir.convert(iterations, "u64") }, (i) =>
        dice.several(1, 2, () => statement(i, leave)),
      ),
      site: 1,
    }));
  const bits = (number) =>
    type[0] === "f" ? ir.convert(ir.op(number, "mul", 64), "i64") : ir.convert(number, "i64");
  const size = mayOverrun ? dice.between(165, 200) : 320;
  return allocate(8 * LENGTH, (data) => [
    ir.repeat(LENGTH, (k) =>
      ir.assign(ir.element(data, k, type), ir.convert(ir.op(ir.op(k, "mul", 7), "rem", 23), type)),
    ),
    arrays.map((array) =>
      array.create(
        ir.address(ir.element(data, ir.int(dice.pick([0, 0, 1, 2, 5, 17, 45, 80])), type)),
        -160,
        size,
      ),
    ),
    [ir.assign(stride, dice.between(-2, 2)), ir.declare(totals[0], 1), ir.assign(totals[1], 2)],
    opaque(dice.below(38), (iterations) =>
      ir.repeat(dice.between(1, 3), (k) => [ir.declare(outer, k), inner(iterations)]),
    ),
    ir.withVariable(0, (sum) => [
      ir.repeat(LENGTH, (k) =>
        ir.assign(sum, ir.op(ir.op(sum, "mul", 31), "add", bits(ir.element(data, k, type)))),
      ),
      ir.print(sum, ...totals.map(bits)),
    ]),
  ]);
}

test("random loops give the same results once optimized", () =>
  expectAgreement(5, (dice) => {
    const loops = dice.several(30, 30, (i) => ir.proc([], undefined, () => randomLoop(dice, i >= 27)));
    return loops.map((each) => ir.call(each));
  }));

test.run();
