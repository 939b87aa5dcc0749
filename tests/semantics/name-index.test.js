import { test } from "uvu";
import * as assert from "uvu/assert";
import { build } from "../../dist/src/compile.js";
import { NameIndex } from "../../dist/src/semantics/name-index.js";

const text = `record Point { var x: real; proc norm() do return x * x; }
proc area(n: int) do return n * n;
proc area(r: real) do return 3.0 * r * r;
proc twice(value) do return value + value;
var count = 2;
{
  var count = "inner";
  writeln(count);
}
var p = new Point(1.5);
writeln(count, area(3), area(0.5), p.x, p.norm(), twice(1), twice("a"));
proc unused(flag: bool) { return !flag; }
`;

async function indexOf(source) {
  const sources = [{ file: "t.chpl", text: source }];
  const names = new NameIndex(sources);
  await build(sources, { emit: "check", names });
  return (line, word, offset = 0) => {
    const position = {
      file: "t.chpl",
      line,
      column: source.split("\n")[line - 1].indexOf(word) + 1 + offset,
    };
    return {
      lines: names.definitionAt(position).map((each) => (each.file === "t.chpl" ? each.line : each.file)),
      types: names.typeAt(position),
    };
  };
}

const at = await indexOf(text);

test("a variable is the nearest of its name", () => {
  assert.equal(at(8, "count"), { lines: [7], types: ["string"] });
  assert.equal(at(11, "count", 4), { lines: [5], types: ["int(64)"] });
});

test("a call is the overload that it chose, with the type of its result", () => {
  assert.equal(at(11, "area(3)"), { lines: [2], types: ["int(64)"] });
  assert.equal(at(11, "area(0.5)"), { lines: [3], types: ["real(64)"] });
  assert.match(at(11, "writeln").lines[0], "<library>");
});

test("fields, methods and types are found, with or without a receiver", () => {
  assert.equal(at(11, "p.x"), { lines: [10], types: ["Point"] });
  assert.equal(at(11, "p.x", 2), { lines: [1], types: ["real(64)"] });
  assert.equal(at(11, "norm"), { lines: [1], types: ["real(64)"] });
  assert.equal(at(1, "x * x"), { lines: [1], types: ["real(64)"] });
  assert.equal(at(10, "Point"), { lines: [1], types: ["Point"] });
});

test("a name in a generic procedure has the type of each instantiation", () => {
  assert.equal(at(4, "value + value"), { lines: [4], types: ["int(64)", "string"] });
});

test("concrete code that nothing calls is indexed too", () => {
  assert.equal(at(12, "!flag", 1), { lines: [12], types: ["bool"] });
});

test("there is nothing between names", () => {
  assert.equal(at(11, ", area"), { lines: [], types: [] });
});

test("the names around an error are still known", async () => {
  const broken = await indexOf("var n = 1;\nmissing();\nwriteln(n);\n");
  assert.equal(broken(3, "(n", 1), { lines: [1], types: ["int(64)"] });
});

test.run();
