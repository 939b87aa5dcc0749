// Stress for lost wake-ups: any one of them would leave these programs deadlocked.

import { test } from "uvu";
import * as ir from "../support/low-ir.js";

const { SYNC, address, atomicAdd, begin, coforall, constant, core, expectLines, global, op, print } = ir;
const { readFE, readFF, repeat, variable, waitFor, when, writeEF } = ir;
const stress = { threads: [1, 2, 8] };

test("a sync variable excludes, even when its holder parks", () => {
  const counter = global(SYNC);
  const value = variable();
  const work = () =>
    repeat(20_000, (i) => [
      readFE(counter, value),
      when(op(op(i, "and", 63), "eq", 0), core("yield")),
      writeEF(counter, op(value, "add", 1)),
    ]);
  return expectLines(
    () => [writeEF(counter, 0), coforall(12, work), readFF(counter, value), print(value)],
    [240_000],
    stress,
  );
});

test("each item passes from one producer to one consumer", () => {
  const [slot, total, item] = [global(SYNC), global(), variable()];
  const produce = repeat(30_000, (i) => writeEF(slot, i));
  const consume = repeat(30_000, () => [readFE(slot, item), atomicAdd(total, item)]);
  return expectLines(
    () => [coforall(8, (i) => when(op(i, "lt", 4), produce, consume)), print(total)],
    [2 * 30_000 * 29_999],
    stress,
  );
});

test("tokens go round a ring of sync variables", () => {
  const ring = global(ir.struct(...Array(50).fill(SYNC)));
  const at = (i) => ir.element(address(ring), op(ir.int(i), "rem", 50), SYNC);
  const [token, total] = [variable(), global()];
  const pass = (i) =>
    repeat(5000, () => [readFE(at(i), token), writeEF(at(op(i, "add", 1)), op(token, "add", 1))]);
  const everyFifth = (body) => ir.counted({ step: 5, iterations: 10 }, (i) => body(at(i)));
  return expectLines(
    () => [
      everyFifth((cell) => writeEF(cell, 0)),
      coforall(50, pass),
      everyFifth((cell) => [readFE(cell, token), ir.increase(total, token)]),
      print(total),
    ],
    [250_000],
    stress,
  );
});

test("100,000 tasks wait on one sync variable at once", () => {
  const [gate, arrived, total, value] = [global(SYNC), global(), global(), variable()];
  const wait = () => [atomicAdd(arrived), readFF(gate, value), atomicAdd(total, value)];
  return expectLines(
    () => [
      begin([], () => [waitFor(arrived, 100_000), writeEF(gate, 3)]),
      coforall(100_000, wait),
      print(total),
    ],
    [300_000],
    { threads: [1, 2, 8] },
  );
});

test("tasks that take a cell in either state do not starve one that wants it full", () => {
  const [cell, done, full, seen, value] = [global(SYNC), global(), variable("bool"), variable(), variable()];
  const peek = ir.loop((exit) => [
    core("syncLock", [address(cell), constant("i32", 2), ir.line(0)], full),
    core("yield"),
    core("syncUnlock", [address(cell), full]),
    ir.intrinsic("atomicLoad", [address(done)], seen),
    when(op(seen, "eq", 1), exit),
  ]);
  const read = [
    readFF(cell, value),
    atomicAdd(done),
    core("syncIsFull", [address(cell)], full),
    print(value, full),
  ];
  return expectLines(
    () => [writeEF(cell, 7), coforall(4, (i) => when(op(i, "lt", 3), peek, read))],
    [7, 1],
    stress,
  );
});

test("sixteen tasks take turns by polling an atomic", () => {
  const [turn, seen] = [global(), variable()];
  const play = (me) =>
    repeat(100, () => [
      ir.loop((exit) => [
        ir.intrinsic("atomicLoad", [address(turn)], seen),
        when(op(op(seen, "rem", 16), "eq", me), exit),
        core("poll"),
      ]),
      atomicAdd(turn),
    ]);
  return expectLines(() => [coforall(16, play), print(turn)], [1600], stress);
});

test("tasks take turns by waiting for an atomic of each width", () => {
  const turns = ["u8", "i16", "u32", "i64"].map((type) => global(type));
  const backwards = (turn) =>
    coforall(200, (i) => [waitFor(turn, op(ir.int(199), "sub", i)), atomicAdd(turn)]);
  return expectLines(() => turns.map((turn) => [backwards(turn), print(turn)]), [200, 200, 200, 200], stress);
});

test("a waiting task is noticed while the writer keeps its thread", () => {
  const [flag, reply] = [global(), global()];
  return expectLines(
    () => [
      begin([], () => [waitFor(flag, 1), atomicAdd(reply)]),
      ir.sleep(0.1),
      atomicAdd(flag),
      ir.spinUntil(reply, 1, []),
      print(reply),
    ],
    [1],
    { threads: [2, 8] },
  );
});

test("many short joins each see all of their children", () => {
  const count = global();
  const round = (i) => [
    coforall(3, () => atomicAdd(count)),
    when(op(count, "ne", op(op(i, "add", 1), "mul", 3)), print(-1)),
  ];
  return expectLines(() => [repeat(200_000, round), print(count)], [600_000], stress);
});

test("no task leaves a barrier before all have come", () => {
  const [gate, count, seen] = [address(global(ir.BARRIER)), global(), variable()];
  const rounds = () =>
    repeat(5000, (i) => [
      atomicAdd(count),
      ir.barrier(gate, 7),
      ir.intrinsic("atomicLoad", [address(count)], seen),
      when(op(seen, "ne", op(op(i, "add", 1), "mul", 7)), print(-1)),
      ir.barrier(gate, 7),
    ]);
  return expectLines(() => [coforall(7, rounds), print(count)], [35_000], stress);
});

test("a spin lock excludes", () => {
  const [lock, count] = [global("u32"), global()];
  const work = () =>
    repeat(200_000, () => [
      core("spinLock", [address(lock)]),
      ir.increase(count),
      core("spinUnlock", [address(lock)]),
    ]);
  return expectLines(() => [coforall(8, work), print(count)], [1_600_000], stress);
});

test.run();
