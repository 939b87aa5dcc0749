// The packed form in which the library's trees are shipped.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { pack, unpack } from "../../dist/src/syntax/packing.js";
import { parse } from "../../dist/src/syntax/parse.js";

const tree = parse(readFileSync(new URL("sample.chpl", import.meta.url), "utf8"), "sample.chpl");
function withParts(_, node) {
  if (node?.kind !== "proc") return node;
  const { formals, returnType, where, body } = node;
  return { ...node, formals, returnType, where, body };
}
const plain = (value) => JSON.parse(JSON.stringify(value, withParts));

test("a tree comes back as it was, places included", () => {
  assert.equal(plain(unpack(pack([tree.body]), "sample.chpl")), plain(tree));
});

test("a body is read once, so its nodes can key a table", () => {
  const main = unpack(pack([tree.body]), "sample.chpl").body.at(-1);
  assert.is(main.body.kind, "block");
  assert.is(main.body, main.body);
  assert.is(main.formals, main.formals);
});

test.run();
