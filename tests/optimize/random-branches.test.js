// Random loops with branches, variables, values of mixed types and calls that are seldom reached, in both directions.

import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../lower/high-ir.js";
import { expectAgreement } from "./agreement.js";
import { TestArray, allocate } from "./arrays.js";

const LENGTH = 120;
const TYPES = ["f64", "f32", "i64", "u64", "i32", "u32", "i16", "u16", "i8", "u8", "bool"];
const OPS = {
  f: ["add", "sub", "mul"],
  i: ["add", "sub", "mul", "xor"],
  u: ["add", "sub", "or"],
  b: ["and", "xor"],
};
const ORDERINGS = ["lt", "le", "gt", "ge"];

/** It recurses, and so stays a call. */
const bump = ir.proc(["ptr", "i64"], undefined, () => []);
bump.body = [
  ir.assign(ir.deref(bump.params[0], "i64"), ir.op(ir.deref(bump.params[0], "i64"), "add", 1)),
  ir.when(ir.op(bump.params[1], "gt", 0), ir.call(bump, [bump.params[0], ir.op(bump.params[1], "sub", 1)])),
];

class RandomLoop {
  constructor(dice) {
    this.dice = dice;
    this.types = [dice.pick(TYPES), dice.pick(TYPES)];
    const checks = dice.oneIn(2);
    // Two arrays of each type lie in one block, and may overlap.
    this.arrays = this.types.map((type) => [0, 1].map(() => new TestArray(type, { checks })));
    this.totals = this.types.map((type) => ir.variable(type));
    this.flag = ir.global();
  }

  element(i, side, use) {
    const { dice } = this;
    return dice.pick(this.arrays[side]).at(ir.op(i, "add", dice.pick([0, 0, 0, 0, -1, 1])), use);
  }

  /** Branches compute from `atoms`, which are loaded beforehand, and now and then load for themselves. */
  value(atoms, type, depth) {
    const { dice } = this;
    if (depth === 0) {
      const fixed = ir.convert(ir.int(dice.between(-2, 90)), type);
      return dice.oneIn(4) ? fixed : ir.convert(dice.pick(atoms), type);
    }
    const operand = (of = type) => this.value(atoms, of, depth - 1);
    if (dice.oneIn(5)) return ir.choose(this.test(atoms), operand(), operand());
    if (dice.oneIn(5)) return ir.convert(dice.oneIn(3) ? this.test(atoms) : operand(dice.pick(TYPES)), type);
    if ("iu".includes(type[0]) && dice.oneIn(4))
      return ir.op(
        operand(),
        dice.pick(["shl", "shr", "div", "rem"]),
        ir.constant(type, dice.pick([1, 2, 4, 8, 17])),
      );
    return ir.op(operand(), dice.pick(OPS[type[0]]), operand());
  }

  test(atoms) {
    const { dice } = this;
    if (dice.oneIn(6)) return ir.choose(this.test(atoms), this.test(atoms), ir.constant("bool", 0));
    if (dice.oneIn(6)) return ir.choose(this.test(atoms), ir.constant("bool", 1), this.test(atoms));
    if (dice.oneIn(12)) return ir.choose(this.test(atoms), this.test(atoms), this.test(atoms));
    if (dice.oneIn(8)) return ir.unary("not", this.test(atoms));
    if (dice.oneIn(8)) return ir.op(this.flag, "eq", 0);
    const atom = dice.pick(atoms);
    if (atom.type === "bool") return atom;
    return ir.op(atom, dice.pick([...ORDERINGS, "eq", "ne"]), this.value(atoms, atom.type, 0));
  }

  statement(i, atoms) {
    const { dice } = this;
    const side = dice.below(2);
    const [type, total, array] = [this.types[side], this.totals[side], dice.pick(this.arrays[side])];
    const value = () => this.value(atoms, type, dice.below(3));
    const store = (stored = value()) => array.at(i, (element) => ir.assign(element, stored));
    const branch = (then, otherwise) => ir.when(this.test(atoms), then, otherwise);
    const add = () => ir.assign(total, ir.op(total, dice.pick(OPS[type[0]]), value()));
    const through = (x) => [
      branch(
        ir.assign(x, value()),
        dice.oneIn(2) ? [] : branch(ir.assign(x, this.value([x, ...atoms], type, 1))),
      ),
      store(x),
    ];
    const rare = () => ir.call(bump, [ir.address(this.flag), ir.int(1)]);
    return dice.pick([
      store,
      store,
      () => branch(store(), store()),
      () => branch(branch(store(), store()), [store(), dice.oneIn(3) ? store() : []]),
      () => branch(dice.oneIn(2) ? add() : branch(add())),
      () =>
        branch(
          this.element(i, side, (x) => store(x)),
          dice.oneIn(2) ? [] : store(),
        ),
      () => ir.withVariable(value(), through),
      () => [
        ir.when(ir.op(this.flag, "eq", dice.below(3)), rare(), store()),
        dice.oneIn(4) ? ir.assign(this.flag, i) : [],
      ],
    ])();
  }

  /** Improves an element or a variable, where a test of it passes. */
  relaxation(i, atoms) {
    const { dice } = this;
    const [type, [total, other]] = [this.types[0], this.totals];
    const improve = (best) =>
      ir.withVariable(this.value(atoms, type, 1), (x) =>
        ir.when(ir.op(x, dice.pick(ORDERINGS), best), [
          ir.assign(best, x),
          ir.assign(other, ir.convert(i, other.type)),
        ]),
      );
    return dice.oneIn(2)
      ? improve(total)
      : dice.pick(this.arrays[0]).at(dice.oneIn(4) ? ir.int(9) : i, improve);
  }

  loop(iterations) {
    const { dice } = this;
    const loaded = (i, sides, atoms, use) =>
      sides.length === 0
        ? use(atoms)
        : this.element(i, sides[0], (x) =>
            ir.withVariable(x, (atom) => loaded(i, sides.slice(1), [...atoms, atom], use)),
          );
    const body = (i) =>
      loaded(i, [0, 1, dice.below(2)], [], (atoms) =>
        dice.oneIn(6) ? this.relaxation(i, atoms) : dice.several(1, 2, () => this.statement(i, atoms)),
      );
    const [start, step] = dice.oneIn(3) ? [75, -1] : [2, 1];
    return { ...ir.counted({ start, step, iterations: ir.convert(iterations, "u64") }, body), site: 1 };
  }

  program() {
    const { dice, types, totals } = this;
    const [iterations, sum] = [ir.global(), ir.variable()];
    const bits = (x) => ir.convert(x.type[0] === "f" ? ir.op(x, "mul", 4) : x, "i64");
    const withBlock = (side, inner) =>
      allocate(8 * LENGTH, (data) => {
        const cell = (k) => ir.element(data, k, types[side]);
        const seeded = (k) => ir.op(ir.op(ir.op(ir.op(k, "mul", 37 + side), "rem", 23), "sub", 5), "mul", 13);
        return [
          ir.repeat(LENGTH, (k) => ir.assign(cell(k), ir.convert(seeded(k), types[side]))),
          this.arrays[side].map((array) =>
            array.create(ir.address(cell(ir.int(dice.pick([0, 0, 1, 3, 20, 37])))), 0, 80),
          ),
          inner(),
          ir.repeat(LENGTH, (k) => ir.assign(sum, ir.op(ir.op(sum, "mul", 31), "add", bits(cell(k))))),
        ];
      });
    return [
      [ir.declare(sum, 0), totals.map((total) => ir.declare(total, 1))],
      [ir.assign(iterations, dice.between(5, 72)), ir.assign(this.flag, dice.below(3))],
      withBlock(0, () => withBlock(1, () => this.loop(iterations))),
      ir.print(sum, this.flag, ...totals.map(bits)),
    ];
  }
}

test("random loops with branches and mixed types give the same results once optimized", async () => {
  const verdicts = [];
  const onLoop = (site, obstacle) => verdicts.push(obstacle);
  await expectAgreement(
    5,
    (dice) =>
      dice.several(30, 30, () => ir.call(ir.proc([], undefined, () => new RandomLoop(dice).program()))),
    { onLoop },
  );
  assert.ok(verdicts.filter((obstacle) => !obstacle).length > verdicts.length / 5, "too few are vectorized");
});

test.run();
