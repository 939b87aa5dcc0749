import { test } from "uvu";
import {
  attempt,
  call,
  defer,
  each,
  expectPrinted,
  give,
  iter,
  make,
  field,
  op,
  print,
  proc,
} from "./high-ir.js";
import { raise, repeat, span, struct, throwing, when, withResult, yields, zip } from "./high-ir.js";

const failsOn = (bad) => throwing(proc(["i64"], undefined, (n) => when(op(n, "eq", bad), raise(50))));

test("an error goes to the innermost try", () =>
  expectPrinted(
    attempt([attempt([raise(5), print(0)], (e) => [print(e), raise(6)]), print(0)], print),
    [5, 6],
  ));

test("a handler does not run without an error", () =>
  expectPrinted([attempt([call(failsOn(1), [0]), print(1)], print), print(2)], [1, 2]));

test("an error leaves callers, running their defers", () => {
  const middle = throwing(
    proc([], undefined, () => [defer(print(9)), repeat(5, (i) => [call(failsOn(2), [i]), print(i)])]),
  );
  return expectPrinted(attempt([defer(print(8)), call(middle)], print), [0, 1, 9, 8, 50]);
});

test("a throwing procedure can have a result", () => {
  const PAIR = struct("i64", "f64");
  const f = throwing(proc(["i64"], PAIR, (n) => [call(failsOn(1), [n]), give(make(PAIR, n, 7))]));
  const iteration = (i) =>
    attempt(
      withResult(f, [i], (pair) => print(field(pair, 0), field(pair, 1))),
      print,
    );
  return expectPrinted(repeat(3, iteration), [0, 7, 50, 2, 7]);
});

test("a defer can catch its own error while another is on its way", () =>
  expectPrinted(attempt([defer(attempt(raise(2), print)), raise(1)], print), [2, 1]));

const failing = () => throwing(iter([], () => [defer(print(9)), yields(1), raise(60), yields(2)]));

test("an iterator's error comes out of its loop", () =>
  expectPrinted(attempt([each([failing()], print), print(0)], print), [1, 9, 60]));

test("an error from a zippered iterator is not a mismatch", () => {
  const loops = [
    [[span(), 5, 3], [failing()]],
    [[failing()], [span(), 5, 3]],
  ].map((sources) => attempt(zip(sources, print, { onUnequal: raise(70) }), print));
  return expectPrinted(loops, [5, 1, 9, 60, 1, 5, 9, 60]);
});

test("an iterator's try does not catch what the loop's body throws", () => {
  const guarded = iter([], () =>
    attempt([defer(print(9)), yields(1), call(failsOn(0), [0])], () => print(-1)),
  );
  return expectPrinted(
    attempt(
      each([guarded], () => raise(3)),
      print,
    ),
    [9, 3],
  );
});

test("a recursive iterator hands an error up through its frames", () => {
  const descend = throwing(
    iter(["i64"], (n, self) => [
      defer(print(n)),
      when(op(n, "eq", 0), raise(40)),
      yields(n),
      each([self, op(n, "sub", 1)], yields),
    ]),
  );
  return expectPrinted(
    attempt(
      each([descend, 2], (i) => print(op(i, "mul", 10))),
      print,
    ),
    [20, 10, 0, 1, 2, 40],
  );
});

test.run();
