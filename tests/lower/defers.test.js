import { test } from "uvu";
import * as assert from "uvu/assert";
import {
  assign,
  call,
  countIn,
  defer,
  expectPrinted,
  give,
  increase,
  int,
  labelled,
  lower,
} from "./high-ir.js";
import { op, print, proc, repeat, scope, when, withResult, withVariable } from "./high-ir.js";

const upTo = (count) => Array.from({ length: count }, (_, i) => i);

test("defers run latest first, at the end of their list", () =>
  expectPrinted([scope(defer(print(1)), defer(print(2)), print(3)), print(4)], [3, 2, 1, 4]));

test("a defer that was not passed does not run", () => {
  const f = proc(["i64"], undefined, (n) => [defer(print(1)), when(op(n, "eq", 0), give()), defer(print(2))]);
  return expectPrinted([call(f, [0]), call(f, [1])], [1, 2, 1]);
});

test("a break runs the defers of every list that it leaves, and no others", () => {
  const iterations = (leave) =>
    repeat(5, (i) => [defer(print(i)), when(op(i, "eq", 1), [defer(print(7)), leave])]);
  return expectPrinted(
    [defer(print(9)), labelled((leave) => [defer(print(8)), iterations(leave)]), print(6)],
    [0, 7, 1, 8, 6, 9],
  );
});

test("a result is read before the defers run", () => {
  const f = proc([], "i64", () => withVariable(1, (x) => [defer(assign(x, 2), print(x)), give(x)]));
  return expectPrinted(withResult(f, [], print), [2, 1]);
});

test("a defer may hold defers and loops of its own", () =>
  expectPrinted(
    defer(
      defer(print(1)),
      labelled((leave) => [defer(print(2)), leave]),
      print(3),
    ),
    [2, 3, 1],
  ));

/** Each of `count` steps defers a count, and then may return or break. */
const manyExits = (count) =>
  proc(["i64"], "i64", (n) =>
    withVariable(0, (cleaned) => [
      defer(print(cleaned)),
      labelled((leave) =>
        upTo(count).map((i) => [
          defer(increase(cleaned)),
          when(op(n, "eq", i), i % 2 ? leave : give(op(cleaned, "add", 100 + i))),
        ]),
      ),
      give(int(-1)),
    ]),
  );

for (const count of [20, 50]) {
  test(`jumps that share the clean-up of ${count} defers still go their own ways`, () => {
    const f = manyExits(count);
    const expected = upTo(count + 1).flatMap((i) => [
      Math.min(i + 1, count),
      i % 2 || i === count ? -1 : 100 + i,
    ]);
    return expectPrinted(
      repeat(count + 1, (i) => withResult(f, [i], print)),
      expected,
    );
  });
}

test("very many defers do not nest, and see their own locals", () => {
  const same = proc(["i64"], "i64", give);
  const f = proc(["i64"], undefined, (n) =>
    upTo(100).map((i) => withResult(same, [i], (x) => [defer(print(x)), when(op(n, "eq", x), give())])),
  );
  assert.is(
    countIn(lower(call(f, [0])), ({ kind }) => kind === "block"),
    1,
  );
  return expectPrinted(call(f, [40]), upTo(41).reverse());
});

test("the code grows in proportion to the defers and exits", () => {
  const size = (count) => countIn(lower(withResult(manyExits(count), [0], print)));
  assert.ok(size(200) < 2.2 * size(100));
});

test.run();
