// The index by which the internal modules' declarations are found without reading the others.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { indexInternal } from "../../dist/src/syntax/internal-index.js";
import { parse } from "../../dist/src/syntax/parse.js";

const indexOf = (...texts) =>
  JSON.parse(JSON.stringify(indexInternal(texts.map((text, i) => parse(text, `M${i}.chpl`)))));

test("overloads are gathered across modules, and methods and operators stand apart", () => {
  const { symbols, methods, count } = indexOf(
    "proc f() {} var a, (b, _) = (1, 2);",
    "proc int.f() {} proc f(x) {} operator +(x, y) {}",
  );
  assert.equal(symbols, { f: [0, 3], a: [1], b: [1] });
  assert.equal(methods, { f: [2], "+": [4] });
  assert.is(count, 5);
});

test("one private overload keeps a name in its module", () => {
  const { symbols, modules } = indexOf("proc f() {}", "proc f(x) {} private proc f(x, y) {}");
  assert.equal(symbols, { f: [0] });
  assert.equal(modules[1], { stem: "M1", first: 1, privates: { f: [1, 2] } });
});

test("overrides and out formals are known before their declarations are read", () => {
  const index = indexOf("class C: P { override proc m() {} } proc g(out x: int) {}");
  assert.equal([index.overridden, index.withOutFormals], [["m"], ["g"]]);
});

test("a statement that declares nothing is refused, since it would never be read", () => {
  assert.throws(() => indexOf("use IO;"), /M0.chpl:1: an internal module may only declare names/);
});

test.run();
