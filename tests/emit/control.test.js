import { test } from "uvu";
import * as assert from "uvu/assert";
import { toWat } from "../../dist/src/emit/index.js";
import * as ir from "../support/low-ir.js";

const { assign, call, constant, convert, counted, declare, expectLines, give, global } = ir;
const { op, print, proc, repeat, variable, when } = ir;

test("a counted loop runs its iterations even when the index wraps", () => {
  const count = variable();
  const tally = (bounds) => [assign(count, 0), counted(bounds, () => ir.increase(count)), print(count)];
  return expectLines(
    () => [
      declare(count, 0),
      tally({ iterations: 0 }),
      tally({ type: "u8", iterations: 256 }),
      tally({ type: "u8", iterations: 700 }),
      tally({ type: "i8", step: 64, iterations: 9 }),
      tally({ step: -(2n ** 63n), iterations: convert(constant("u32", 5), "u64") }),
      tally({ step: 0, iterations: 3 }),
      counted({ type: "i8", start: 126, iterations: 3 }, print),
    ],
    [0, 256, 700, 9, 5, 3, 126, 127, -128],
  );
});

test("a counted loop's bounds are evaluated once", () => {
  const step = variable();
  return expectLines(
    () => [
      declare(step, 3),
      counted({ start: step, step, iterations: convert(step, "u64") }, (i) => [assign(step, 100), print(i)]),
    ],
    [3, 6, 9],
  );
});

test("a switch runs one arm", () => {
  const arms = [
    [[0, 3], print(10)],
    [[1], print(11)],
  ];
  return expectLines(() => repeat(5, (i) => ir.select(i, arms, print(12))), [10, 11, 12, 10, 12]);
});

test("a function that ends without its result traps", async () => {
  const broken = proc(["bool"], "i64", (flag) => when(flag, give(ir.int(1))));
  const { exitCode, stdout } = await ir.execute(
    await ir.emit(() => [call(broken, [0], variable()), print(1)]),
  );
  assert.equal([exitCode, stdout], [1, ""]);
});

test("a task resumes 100,000 calls deep, parking at every level", () => {
  const sum = proc(["i64"], "i64", (n, self) => {
    const rest = variable();
    return [
      when(op(n, "eq", 0), give(n)),
      ir.core("yield"),
      call(self, [op(n, "sub", 1)], rest),
      ir.core("yield"),
      give(op(n, "add", rest)),
    ];
  });
  const total = variable();
  return expectLines(() => [call(sum, [100_000], total), print(total)], [5_000_050_000]);
});

/** Builds the same random program for a seed, with `pause` at its random parking points. */
function randomProgram(seed, pause) {
  const below = (limit) => (seed = (seed * 48271) % 2147483647) % limit;
  const pick = (list) => list[below(list.length)];
  const digest = global();
  const callees = [];
  const value = (known) => op(op(pick(known), pick(["add", "xor", "sub"]), pick(known)), "add", below(9));
  const odd = (known) => op(op(value(known), "and", 1), "eq", 1);

  function statement(depth, writable, known, exits) {
    const inner = (more = [], exit = []) =>
      block(depth - 1, writable, [...known, ...more], [...exits, ...exit]);
    const fresh = variable();
    const declared = (...statements) => (writable.push(fresh), known.push(fresh), statements);
    const simple = [
      () => pause,
      () => assign(pick(writable), value(known)),
      () => assign(digest, op(op(digest, "mul", 31), "add", value(known))),
      () => declared(declare(fresh, value(known))),
      () => declared(declare(fresh, value(known)), assign(digest, op(digest, "xor", read(fresh)))),
      () => (callees.length ? declared(call(pick(callees), [value(known)], fresh)) : pause),
      () => when(op(op(value(known), "and", 7), "eq", 0), pick(exits)),
    ];
    const compound = [
      () => when(odd(known), inner(), inner()),
      () =>
        ir.select(
          op(value(known), "and", 3),
          [0, 2].map((n) => [[n], inner()]),
          inner(),
        ),
      () => counted({ step: value(known), iterations: below(4) }, (i) => inner([i])),
      () => [
        declare(fresh, 0),
        ir.loop((exit) => [when(op(fresh, "eq", 2), exit), ir.increase(fresh), inner([fresh], [exit])]),
      ],
    ];
    return pick(depth > 0 ? [...simple, ...compound] : simple)();
  }
  const read = (local) => ({ kind: "deref", type: "i64", pointer: ir.address(local) });
  function block(depth, outerWritable, outerKnown, exits) {
    const [writable, known] = [[...outerWritable], [...outerKnown]];
    return Array.from({ length: 2 + below(5) }, () => statement(depth, writable, known, exits));
  }

  for (let i = 0; i < 3; i++) {
    callees.push(proc(["i64"], "i64", (n) => [block(3, [n], [n], [give(n)]), give(n)]));
  }
  return callees.map((callee) => {
    const result = variable();
    return [call(callee, [seed], result), print(result, digest)];
  });
}

test("parking anywhere changes no result", async () => {
  const seeds = Array.from({ length: 25 }, (_, i) => 1000 + i * 7919);
  const programs = (pause) => () => seeds.map((seed) => randomProgram(seed, pause));
  const { stdout } = await ir.execute(await ir.emit(programs([])));
  const lines = stdout.trimEnd().split("\n");
  assert.is(lines.length, seeds.length * 6);
  await expectLines(programs(ir.core("yield")), lines);
});

test("a long list of statements shares its Wasm locals, across parking points too", async () => {
  const total = ir.global();
  const same = ir.proc(["i64"], "i64", (x) => [ir.core("yield"), ir.give(x)]);
  const values = Array.from({ length: 300 }, () => ir.variable());
  const program = () => [
    values.map((value, i) => [ir.call(same, [i], value), i < 3 ? [] : ir.increase(total, values[i - 3])]),
    ir.print(total, values[0]),
  ];
  await ir.expectLines(program, [(296 * 297) / 2, 0]);
  const [locals] = (await toWat(await ir.emit(program))).match(/(?<=\(func \$main .*\n)( *\(local .*\n)+/);
  assert.ok(locals.match(/i64/g).length < 10, locals);
});

test("more live locals than an engine allows go to memory", async () => {
  const total = ir.global();
  const values = Array.from({ length: 51_000 }, () => ir.variable());
  const wasm = await ir.emit(() => [
    values.map((value) => ir.declare(value, 1)),
    ir.print(total),
    values.map((value) => ir.increase(total, value)),
    ir.print(total),
  ]);
  assert.is((await ir.execute(wasm)).stdout, "0\n51000\n");
});

test("each of many task bodies starts and resumes as itself", () => {
  const numbers = Array.from({ length: 150 }, (_, i) => i);
  return ir.expectLines(
    () => numbers.map((i) => ir.begin([], () => [ir.core("yield"), ir.print(i)])),
    numbers,
  );
});

test.run();
