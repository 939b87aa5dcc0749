// Big and deep programs parse up to the limits, and are refused with a place past them.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { limits } from "../../dist/src/syntax/limits.js";
import { expectRefusal, refusalOf, statements } from "./trees.js";

const nested = (depth) => `x = ${"(".repeat(depth)}1${")".repeat(depth)};`;

test("brackets", () => {
  assert.is(statements(nested(limits.brackets))[0].value.text, "1");
  expectRefusal(`x = ${"(".repeat(limits.brackets)}»[`, "limit", "brackets are nested more than 1,000 deep");
});

test("characters, tokens and digits", () => {
  expectRefusal(`\n${" ".repeat(limits.characters - 1)}»x`, "limit", "more than 10,000,000 characters");
  expectRefusal(`${";".repeat(limits.tokens)}»;`, "limit", "more than 1,000,000 tokens");
  expectRefusal(`x = »0.${"1".repeat(limits.digits)};`, "limit", "more than 10,000 digits");
});

test("the depth of the tree", () => {
  const sum = (terms) => `x = 1${" + 1".repeat(terms - 1)};`;
  assert.is(statements(sum(limits.depth - 1))[0].value.op, "+");
  for (const source of [sum(limits.depth), `${"defer ".repeat(2 * limits.depth)}f();`]) {
    assert.match(refusalOf(source).message, "nested more than 25,000 deep");
  }
});

// The parser's budget of states for each token refuses whatever is not linear, so these also show
// that the work is linear.
test("long chains and big literals", () => {
  const count = 10_000;
  const repeat = (text, separator) => Array(count).fill(text).join(separator);
  const length = (node, next) => {
    let links = 0;
    for (; node; node = next(node)) links++;
    return links;
  };
  const [chain] = statements(repeat("if a then b;", " else "));
  assert.is(
    length(chain, (link) => link.else?.body[0]),
    count,
  );
  const [{ value }] = statements(`x = ${repeat("if a then b", " else ")} else c;`);
  assert.is(
    length(value, (link) => link.else),
    count + 1,
  );
  assert.is(statements(`x = [${repeat("-1", ", ")}];`)[0].value.elements.length, count);
  assert.equal(statements(`x = [${repeat("1, 2", "; ")}];`)[0].value.shape, [count, 2]);
  assert.is(statements(repeat("proc f() { }", "\n")).length, count);
  assert.is(statements(`x = "${"é\\n".repeat(20 * count)}";`)[0].value.value.length, 60 * count);
});

test("statements in a row are not nested", () => {
  assert.is(statements("if a { } ".repeat(2 * limits.depth)).length, 2 * limits.depth);
});

test("a tower of prefixes that would take quadratic time is refused", () => {
  assert.is(refusalOf(`var x: ${"owned ".repeat(10_000)}C;`).code, "limit");
});

test.run();
