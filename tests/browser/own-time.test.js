// How the playground's picture of a timeline treats a task that runs its children inside itself.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { withOwnTime } from "../../dist/src/playground/own-time.js";

test("a task waits while others run inside it, at any depth, and other threads are left alone", () => {
  const span = (task, thread, start, end) => ({ task, thread, start, end });
  const cut = withOwnTime([
    span(3, 0, 2, 3),
    span(2, 0, 1, 4),
    span(4, 0, 5, 6),
    span(1, 0, 0, 9),
    span(5, 1, 2, 7),
  ]);
  const rowOf = (task) =>
    cut
      .filter((piece) => piece.task === task)
      .map(({ start, end, wait }) => `${start}${wait ? "." : "="}${end}`)
      .join(" ");
  assert.equal([1, 2, 3, 4, 5].map(rowOf), ["0=1 1.4 4=5 5.6 6=9", "1=2 2.3 3=4", "2=3", "5=6", "2=7"]);
});

test("a join is one wait, from its start through the children that it runs to the end of its time off the thread", () => {
  const join = { task: 1, for: "children", at: "a:3", start: 1 };
  const wait = { for: join.for, at: join.at };
  const cut = withOwnTime([
    { task: 2, thread: 0, start: 2, end: 3, join },
    { task: 3, thread: 0, start: 4, end: 5, join },
    { task: 1, thread: 0, start: 0, end: 6 },
    { task: 1, thread: 0, start: 6, end: 8, join, wait },
    { task: 1, thread: 1, start: 8, end: 9 },
  ]);
  assert.equal(
    cut.filter(({ task }) => task === 1).map((span) => [span.start, span.end, span.wait]),
    [
      [0, 1, undefined],
      [1, 8, wait],
      [8, 9, undefined],
    ],
  );
});

test.run();
