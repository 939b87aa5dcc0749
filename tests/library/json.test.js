// The JSON module against JavaScript's JSON, on seeded values and on seeded damage to their text.
// Set SEED and RUNS to search further.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../dist/wasm-runtime/host/node.js";
import { compileChapel } from "../support/chapel.js";
import { randomSource } from "../support/random.js";

const random = randomSource(Number(process.env.SEED ?? 1));
const RUNS = Number(process.env.RUNS ?? 300);

const pick = (choices) => choices[random(choices.length)];
const several = (most, make) => Array.from({ length: random(most + 1) }, make);
const fraction = () => (random(2 ** 26) * 2 ** 27 + random(2 ** 27)) / 2 ** 53;
const text = () => several(20, () => pick([...'abc xyz"\\/\b\f\n\r\t\0\x1f\x7fé€\u2028😀'])).join("");
const real = () =>
  pick([1, -1]) *
  pick([
    () => 1 + random(1000),
    () => (1 + random(1e6)) / 1000,
    () => fraction() * 10 ** (random(30) - 12),
    () => fraction() * 10 ** (random(600) - 300),
  ])();

const node = (depth) => ({
  name: text(),
  count: (random(2 ** 32) - 2 ** 31) * random(2 ** 20) + 0,
  flag: random(2) === 1,
  reals: several(6, real),
  table: Object.fromEntries(several(3, () => [text(), several(3, () => random(100))])),
  children: several(depth && 3, () => (random(4) ? node(depth - 1) : null)),
});

/** Shuffles each node's members and adds one, picks an indentation, and may escape all that is not ASCII. */
function spell(value) {
  const shuffle = (_, each) =>
    each?.children
      ? Object.fromEntries(
          Object.entries({ ...each, unknown: [{ a: text() }, null, real()] })
            .map((entry) => [random(100), entry])
            .sort(([a], [b]) => a - b)
            .map(([, entry]) => entry),
        )
      : each;
  const spelled = JSON.stringify(value, random(2) ? shuffle : null, pick(["", " ", "\t"]));
  const escape = (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return (random(2) ? spelled : spelled.replace(/[^\0-~]/g, escape)).replaceAll("\n", pick(["\n", "\r\n"]));
}

const source = `
use IO, JSON, List, Map;
config const checksOnly = false;
class Node {
  var name: string, count: int, flag: bool, reals: list(real), table: map(string, list(int));
  var children: list(owned Node?);
}
record wrapper { var end: bool; }

proc writeReals(node: borrowed Node?): void {
  if node == nil then return;
  for x in node!.reals do writef(" %.17r", x);
  for child in node!.children do writeReals(child);
}

if checksOnly {
  for line in stdin.lines(stripNewline = true) do
    try { fromJson(line, wrapper); writeln(true); } catch e: BadFormatError { writeln(false); }
    catch e: UnexpectedEofError { writeln(false); }
} else {
  const reader = stdin.withDeserializer(jsonDeserializer);
  var node: owned Node?;
  while reader.read(node) {
    write(toJson(node), "\\x01");
    writeReals(node);
    write("\\x02");
  }
}`;
const { wasm, report } = await compileChapel(source);

async function output(stdin, args = []) {
  assert.ok(wasm, report);
  const { stdout, stderr } = await run(wasm, { stdin, args, threads: 1 });
  assert.is(stderr, "");
  return stdout;
}

const realsOf = (each) => (each ? [...each.reals, ...each.children.flatMap(realsOf)] : []);

test("reads what JavaScript writes, and writes what it reads", async () => {
  const values = Array.from({ length: RUNS }, () => node(2));
  const answers = (await output(values.map(spell).join("\n"))).split("\x02");
  assert.is(answers.length, RUNS + 1);
  values.forEach((value, i) => {
    const [json, exact] = answers[i].split("\x01");
    const back = JSON.parse(json);
    const without = (each) => JSON.parse(JSON.stringify(each, (key, part) => (key === "reals" ? 0 : part)));
    assert.equal(without(back), without(value));
    assert.equal(exact.split(" ").slice(1).map(Number), realsOf(value));
    // A real is written with seven digits.
    realsOf(value).forEach((x, k) =>
      assert.ok(Math.abs(realsOf(back)[k] - x) <= Math.abs(x) * 5.001e-7, json),
    );
  });
});

test("refuses the same damaged texts as JavaScript", async () => {
  const lines = Array.from({ length: 10 * RUNS }, () => {
    const characters = [...JSON.stringify(node(0))];
    characters.splice(
      random(characters.length),
      random(2),
      ...several(1, () => pick([...'{}[]",:\\-+.e0u\t'])),
    );
    return `{"skipped":${characters.join("")},"end":true}`;
  });
  const isValid = (line) => {
    try {
      return JSON.parse(line).end;
    } catch {
      return false;
    }
  };
  const answers = (await output(lines.join("\n"), ["--checksOnly"])).split("\n");
  lines.forEach((line, i) => assert.is(answers[i], String(isValid(line)), line));
});

test.run();
