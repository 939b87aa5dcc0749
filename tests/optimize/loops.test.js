// What the loop passes achieve. The random tests check that they keep the meaning.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { printStmt } from "../../dist/src/ir/print.js";
import { functionsOf } from "../../dist/src/ir/calls.js";
import { eachStmt } from "../../dist/src/ir/walk.js";
import * as ir from "../lower/high-ir.js";
import { TestArray, allocate } from "./arrays.js";

const ITERATIONS = ir.global("u64");
const userLoop = (body, independent = false) => ({
  ...ir.counted({ iterations: ITERATIONS }, body),
  site: 1,
  independent,
});

/** The text of each counted loop's body, and why the loop is not vectorized. */
function optimized(body, mode = ir.DEFAULT) {
  const found = { bodies: [], obstacle: "no loop" };
  const program = ir.lower(body, { ...mode, onLoop: (_, obstacle) => (found.obstacle = obstacle) });
  for (const func of functionsOf(program)) {
    eachStmt(
      func.body,
      (stmt) => stmt.kind === "counted" && found.bodies.push(stmt.body.map(printStmt).join("\n")),
    );
  }
  return found;
}

const copy = (to, from, shift = 0) =>
  userLoop((i) => from.at(i, (x) => to.at(ir.op(i, "add", shift), (y) => ir.assign(y, ir.op(x, "add", 1)))));
const sum = (array, total, independent) => [
  userLoop((i) => array.at(i, (x) => ir.increase(total, x)), independent),
  ir.print(total),
];

test("descriptors and checks leave the loop, and a checked copy remains", () => {
  const { bodies, obstacle } = optimized(copy(new TestArray("i64"), new TestArray("i64")));
  const [wide, plain, checked] = bodies;
  assert.is(obstacle, undefined);
  assert.match(wide, "i64x2.add");
  assert.not.match(wide + plain, /storage|call|@g/);
  assert.match(checked, "trap");
});

test("an index out of bounds halts on its own iteration", async () => {
  const array = new TestArray("i64");
  const body = [
    ir.assign(ITERATIONS, 9),
    allocate(80, (data) => array.create(data, 0, 2)),
    userLoop((i) => [
      ir.core("write", [ir.constant("i32", 1), { kind: "data", type: "ptr", bytes: "." }, ir.u32(1)]),
      array.at(i, (x) => ir.assign(x, 1)),
    ]),
  ];
  assert.equal(await ir.outcomeOf(body, ir.FAST), { exitCode: 1, stdout: "...-1\n2\n", stderr: "" });
});

test("a store through a reference to a descriptor's field is seen", () => {
  const [array, pointer] = [new TestArray("i64"), ir.global("ptr")];
  const body = ir.withVariable(0, (total) => [
    [
      ir.assign(ITERATIONS, 20),
      array.create(ir.constant("ptr", 0), 0, 0),
      ir.assign(pointer, ir.address(array.size)),
    ],
    userLoop((i) => [ir.increase(total, array.size), ir.assign(ir.deref(pointer, "i64"), i)]),
    ir.print(total),
  ]);
  return ir.expectPrinted(body, [171]);
});

test("a load that the loop might not reach is not made early", () => {
  const [wild, never] = [ir.global("u32"), ir.global("bool")];
  const far = ir.element(ir.constant("ptr", 0), wild, "u8");
  const guarded = userLoop(() => ir.when(never, ir.increase(ir.global(), ir.deref(ir.address(far), "i64"))));
  return ir.expectPrinted([ir.assign(ITERATIONS, 3), ir.assign(wild, 0xffffffff), guarded, ir.print(1)], [1]);
});

test("a module's variable is summed in registers", () => {
  const { bodies, obstacle } = optimized(sum(new TestArray("i32", { checks: false }), ir.global("i32")));
  assert.is(obstacle, undefined);
  assert.not.match(bodies.join(), "@g");
});

test("reals are summed out of order only if the loop allows it", () => {
  const reals = (independent) => optimized(sum(new TestArray("f64"), ir.global("f64"), independent)).obstacle;
  assert.is(reals(true), undefined);
  assert.match(reals(false), "rounding");
});

test("a loop that feeds on its last iteration is not vectorized", () => {
  const array = new TestArray("f64");
  assert.match(optimized(copy(array, array, 1)).obstacle, "shortly before");
});

test("a long loop that runs once is called in parts", () => {
  const body = ir.withVariable(0, (total) => [
    ir.assign(ITERATIONS, 100_001),
    userLoop((i) => ir.increase(total, i)),
    ir.print(total),
  ]);
  assert.is(
    ir.countIn(ir.lower(body, ir.FAST), ({ callee }) => callee?.name === "main.loop"),
    1,
  );
  return ir.expectPrinted(body, [5_000_050_000]);
});

test.run();
