import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  address,
  assign,
  atomicAdd,
  call,
  countIn,
  declare,
  defer,
  deref,
  each,
  expectPrinted,
  give,
} from "./high-ir.js";
import {
  global,
  increase,
  iter,
  labelled,
  loop,
  lower,
  op,
  print,
  proc,
  repeat,
  select,
  span,
} from "./high-ir.js";
import { tasks, variable, when, withVariable, yields, zip } from "./high-ir.js";

const isCounted = (stmt) => stmt.kind === "counted";
const isAdvance = (stmt) => stmt.kind === "call" && stmt.callee.name.endsWith(".advance");
const listing = (...values) => iter([], () => [defer(print(-1)), values.map(yields)]);
const mismatch = (leave) => ({ onUnequal: [print(99), leave] });

test("each yield runs the body, and a return ends the loop", () => {
  const source = iter(["i64"], (n) => [yields(1), when(op(n, "eq", 0), give()), yields(2)]);
  return expectPrinted([each([source, 0], print), each([source, 1], print)], [1, 1, 2]);
});

test("arguments are read once, before the loop", () =>
  expectPrinted(
    withVariable(2, (n) =>
      each([iter(["i64"], (k) => [yields(k), yields(k)]), n], (i) => [increase(n), print(i)]),
    ),
    [2, 2],
  ));

test("one iterator can nest in itself", () => {
  const source = span();
  return expectPrinted(
    each([source, 1, 2], (i) => each([source, 0, i], (j) => print(j))),
    [0, 0, 1],
  );
});

test("leaving the body runs the iterator's defers", () => {
  const f = proc([], undefined, () => each([listing(1, 2)], (i) => [print(i), give()]));
  return expectPrinted(
    [call(f), labelled((leave) => each([listing(3, 4)], (i) => [print(i), leave]))],
    [1, -1, 3, -1],
  );
});

test("a long body is not copied to many yields", async () => {
  const values = Array.from({ length: 30 }, (_, i) => i);
  const body = (stop) =>
    withVariable(0, (sum) => [
      labelled((leave) =>
        each([listing(...values)], (i) => [values.map(() => increase(sum, i)), stop(i, leave)]),
      ),
      print(sum),
    ]);
  const [whole, cut] = [body(() => []), body((i, leave) => when(op(i, "eq", 3), leave))];
  assert.ok(countIn(lower(whole)) < 300 && countIn(lower(cut)) < 600);
  await expectPrinted([whole, cut], [-1, 30 * 435, -1, 30 * 6]);
});

const inOrder = () =>
  iter(["i64", "i64"], (low, high, self) => {
    const middle = variable();
    return [
      when(op(low, "gt", high), give()),
      declare(middle, op(op(low, "add", high), "div", 2)),
      each([self, low, op(middle, "sub", 1)], yields),
      yields(middle),
      each([self, op(middle, "add", 1), high], yields),
    ];
  });

test("a recursive iterator resumes where it yielded", () =>
  expectPrinted(each([inOrder(), 1, 6], print), [1, 2, 3, 4, 5, 6]));

test("leaving a recursive iterator runs the defers of all its frames", () => {
  const down = iter(["i64"], (n, self) => [
    defer(print(n)),
    yields(n),
    each([self, op(n, "add", 1)], yields),
  ]);
  return expectPrinted(
    labelled((leave) => each([down, 0], (i) => when(op(i, "eq", 2), leave))),
    [2, 1, 0],
  );
});

test("a frame keeps locals, loops and branches across yields", () => {
  const winding = iter([], () =>
    withVariable(0, (sum) => [
      repeat(3, (i) =>
        select(
          i,
          [
            [[0], [yields(10), yields(11)]],
            [[1], increase(sum, 5)],
          ],
          yields(sum),
        ),
      ),
      when(op(sum, "eq", 5), [assign(sum, 0), yields(20), yields(21)], yields(-5)),
      loop((leave) => [increase(deref(address(sum), "i64")), when(op(sum, "gt", 2), leave), yields(sum)]),
    ]),
  );
  return expectPrinted(
    zip([[span(), 0, 7], [winding]], (_, value) => print(value)),
    [10, 11, 5, 20, 21, 1, 2],
  );
});

test("zippered counted loops become one loop, without frames", async () => {
  const body = zip(
    [
      [span(), 1, 2],
      [span(), 10, 2],
      [span(), 20, 2],
    ],
    print,
    { independent: true },
  );
  const program = lower(body);
  assert.is(countIn(program, isCounted), 1);
  assert.is(
    countIn(program, (stmt) => stmt.independent),
    1,
  );
  assert.is(countIn(program, isAdvance), 0);
  await expectPrinted(body, [1, 10, 20, 2, 11, 21]);
});

test("followers with rows and columns are fused level by level", async () => {
  const columns = (row) => ({ ...repeat(2, (column) => yields(op(row, "add", column))), independent: true });
  const grid = iter(["i64"], (width) => repeat(2, (row) => columns(op(row, "mul", width))));
  const body = zip(
    [
      [grid, 10],
      [grid, 100],
    ],
    print,
    { independent: true },
  );
  assert.is(countIn(lower(body), isCounted), 2);
  assert.is(countIn(lower(body), isAdvance), 0);
  await expectPrinted(body, [0, 0, 1, 1, 10, 100, 11, 101]);
});

for (const [name, first, second] of [
  ["fused", (n) => [span(), 1, n], (n) => [span(), 1, n]],
  ["resumed", (n) => [span(), 1, n], (n) => [inOrder(), 1, n]],
  ["driven", (n) => [inOrder(), 1, n], (n) => [span(), 1, n]],
]) {
  test(`a ${name} source that is too short or too long is a mismatch`, () => {
    const trial = (a, b) =>
      labelled((leave) => zip([first(a), second(b)], (_, j) => print(j), mismatch(leave)));
    return expectPrinted([trial(2, 1), trial(1, 2), trial(2, 2), trial(0, 0)], [1, 99, 1, 99, 1, 2]);
  });
}

test("an unbounded source may outlast the first", () => {
  const naturals = iter([], () => withVariable(0, (n) => ({ kind: "loop", body: [yields(n), increase(n)] })));
  const sources = [[listing(5, 6)], [span(), 1, 100], [naturals], [listing(7, 8, 9)]];
  const body = labelled((leave) => zip(sources, print, { ...mismatch(leave), unbounded: [1, 2, 3] }));
  return expectPrinted(body, [5, 1, 0, 7, 6, 2, 1, 8, -1, -1]);
});

test("a source that counts its own iterations is not independent", () => {
  const counting = iter([], () => withVariable(0, (n) => repeat(9, () => [increase(n), yields(n)])));
  assert.is(
    countIn(lower(each([counting], print, { independent: true })), (stmt) => stmt.independent),
    0,
  );
});

/** Sums the source with one partial sum for each task, and prints the sum and the number of tasks. */
function reduction(source) {
  const [total, started, part] = [global(), global(), variable()];
  const perTask = [declare(part, 0), atomicAdd(started), defer(atomicAdd(total, part))];
  return [each(source, (i) => increase(part, i), { perTask, independent: true }), print(total, started)];
}
const chunks = () => iter(["i64"], (n) => tasks(4, (t) => each([span(), op(t, "mul", n), n], yields)));

test("each task that yields starts with perTask", () =>
  expectPrinted(reduction([chunks(), 25]), [4950, 4], { threads: 2 }));

test("the loop's own task has a perTask only if it yields", () =>
  expectPrinted(reduction([iter([], () => [yields(1000), each([chunks(), 25], yields)])]), [5950, 5], {
    threads: 2,
  }));

test("a serial iterator has one perTask", () => expectPrinted(reduction([inOrder(), 1, 4]), [10, 1]));

test("a recursive iterator may yield inside tasks", () => {
  const tree = iter(["i64"], (n, self) =>
    when(
      op(n, "eq", 0),
      yields(3),
      tasks(2, () => each([self, op(n, "sub", 1)], yields)),
    ),
  );
  return expectPrinted(
    withVariable(0, (sum) => [each([tree, 4], (i) => atomicAdd(sum, i)), print(sum)]),
    [48],
    { threads: 2 },
  );
});

test("zippering an iterator that yields inside tasks is refused", () =>
  assert.throws(
    () =>
      lower(
        zip(
          [
            [span(), 0, 4],
            [chunks(), 1],
          ],
          print,
          { site: 7 },
        ),
      ),
    ({ diagnostic }) => diagnostic.code === "unsupported" && diagnostic.line === 7,
  ));

test.run();
