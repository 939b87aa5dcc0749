// Parking must be invisible: a random program prints the same with its yields as without them.

import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { randomSource } from "../support/random.js";
import { runBare } from "../runtime/bare-host.js";
import * as ir from "../support/low-ir.js";

const { convert, op, variable } = ir;
const SMALL = ir.struct("i32", "f64", "u8");
const LARGE = ir.struct(...Array(18).fill("i64"));
const TYPES = ["i64", "i32", "u8", "f64", SMALL, LARGE];

/** `scope` lists the locals that may be named, and `exits` the jumps that may be made. */
function randomProgram(seed, park) {
  const random = randomSource(seed);
  const pick = (list) => list[random(list.length)];
  const procs = [];

  function scalarIn(scope) {
    const local = pick(scope);
    return typeof local.type === "string" ? local : ir.field(local, random(local.type.fields.length));
  }
  const number = (scope) => convert(scalarIn(scope), "i64");
  const mixed = (scope) => op(op(op(number(scope), "mul", 7), "add", number(scope)), "add", random(9));
  const below = (bound, scope) => op(op(mixed(scope), "and", 255), "rem", bound);
  function value(type, scope) {
    if (typeof type === "string") return convert(op(mixed(scope), "and", 0xffff), type);
    return ir.make(type, ...type.fields.map((field) => value(field.type, scope)));
  }

  function statement(scope, exits, depth) {
    const inner = (more = [], jumps = []) => block([...scope, ...more], [...exits, ...jumps], depth - 1);
    const declaring = (local, stmt) => (scope.push(local), stmt);
    const [local, target, callee] = [variable(pick(TYPES)), scalarIn(scope), pick(procs)];
    const result = callee && variable(callee.result);
    const args = () => callee.params.map(({ type }) => value(type, scope));
    const label = { name: "out" };
    const simple = [
      () => park,
      () => declaring(local, ir.declare(local, value(local.type, scope))),
      () => ir.assign(target, value(target.type, scope)),
      () => ir.print(mixed(scope)),
      () => (target.type === "i64" ? ir.atomicAdd(target) : park),
      () => (callee ? declaring(result, ir.call(callee, args(), result)) : park),
      () => ir.when(op(below(9, scope), "eq", 0), pick(exits)(scope)),
    ];
    const compound = [
      () => ir.when(op(below(2, scope), "eq", 0), inner(), inner()),
      () =>
        ir.select(
          below(4, scope),
          [
            [[0], inner()],
            [[2, 3], inner()],
          ],
          inner(),
        ),
      () => ({ kind: "block", label, body: inner([], [() => ({ kind: "break", label })]) }),
      () => {
        const [copy, bounds] = [
          variable(),
          { step: number(scope), iterations: convert(below(3, scope), "u64") },
        ];
        return ir.counted(bounds, (index) => [ir.declare(copy, index), inner([copy])]);
      },
      () => {
        const left = variable();
        const body = (exit) => [inner(), ir.increase(left, -1), ir.when(op(left, "eq", 0), exit)];
        return [ir.declare(left, 2), ir.loop(body)];
      },
    ];
    return pick(depth > 0 && random(4) === 0 ? compound : simple)();
  }

  function block(outer, exits, depth) {
    const scope = [...outer];
    const length = depth === 3 ? 45 : 1 + random(6);
    return Array.from({ length }, () => statement(scope, exits, depth)).flat(Infinity);
  }

  for (const depth of [1, 2, 2, 3]) {
    const result = pick(TYPES);
    const leave = (scope) => ir.give(value(result, scope));
    const body = (x, y) => [block([x, y], [leave], depth), leave([x, y])];
    procs.push(ir.proc(["i64", pick(TYPES)], result, body));
  }
  const top = procs.at(-1);
  const start = (i) => ir.call(top, [i, ir.zero(top.params[1].type)], variable(top.result));
  return () => [ir.coforall(3, start), ir.print(0)];
}

test("random control flow prints the same whether or not it parks", async () => {
  const linesOf = async (program, options) =>
    runBare(await ir.emit(program, options))
      .stdout.split("\n")
      .sort();
  const property = fc.asyncProperty(fc.integer(), async (seed) => {
    const expected = await linesOf(randomProgram(seed, []));
    assert.ok(expected.includes("0"));
    for (const fast of [false, true]) {
      assert.equal(await linesOf(randomProgram(seed, ir.core("yield")), { fast }), expected);
    }
  });
  await fc.assert(property, { seed: 1, numRuns: Number(process.env.PARKING_RUNS ?? 25), endOnFailure: true });
});

test.run();
