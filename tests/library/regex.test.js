// Regex against JavaScript's RegExp, on seeded random patterns and texts. SEED and RUNS ask for others, and more.

import { test } from "uvu";
import * as assert from "uvu/assert";
import { runChapel } from "../support/chapel.js";
import { randomSource } from "../support/random.js";

const SEED = Number(process.env.SEED ?? 1);
const RUNS = Number(process.env.RUNS ?? 1500);
const TEXTS_PER_PATTERN = 4;
const GROUPS = 3;

const CHARACTERS = [..."aaabbcAB01 _-\néÉж€😀"];
const CLASSES =
  String.raw`. \d \w \W \s \S [ab] [^a] [a-cé] [^\n\d€] \pL \p{Ll} \p{Cyrillic} [\p{So}0]`.split(" ");
const ASSERTIONS = String.raw`^ $ \b \B`.split(" ");
const COUNTS = "* * + + ? {2} {0,2} {1,3} {2,}".split(" ");

/**
 * JavaScript forgets a group at each repetition, and refuses a repetition that is empty, and RE2 does neither.
 * So what is repeated is never empty, and has no group but the whole of it.
 */
function randomPattern(random) {
  const pick = (choices) => choices[random(choices.length)];
  const several = (most, make) => Array.from({ length: 1 + random(most) }, make);
  const atom = () => (random(3) ? pick(CHARACTERS).replace("\n", "\\n") : pick(CLASSES));

  function item(depth, captures) {
    const opening = captures && random(2) ? "(" : "(?:";
    const kind = random(depth > 0 ? 12 : 9);
    if (kind < 5) return atom();
    if (kind < 6) return pick(ASSERTIONS);
    if (kind > 9) return `${opening}${several(3, () => sequence(depth - 1, captures)).join("|")})`;
    const repeated = kind < 9 ? atom() : several(2, () => sequence(depth - 1, false) + atom()).join("|");
    return `${opening}${repeated})${pick(COUNTS)}${random(4) ? "" : "?"}`;
  }

  const sequence = (depth, captures) => (random(12) ? several(3, () => item(depth, captures)).join("") : "");
  return several(2, () => sequence(2, true)).join("|");
}

function randomCases(random) {
  return Array.from({ length: RUNS }, () => ({
    pattern: randomPattern(random),
    flags: [..."ims"].filter(() => random(4) === 0).join(""),
    texts: Array.from({ length: TEXTS_PER_PATTERN }, (_, i) => {
      const variety = 2 + random(CHARACTERS.length - 1);
      return Array.from({ length: random(4 + 8 * i) }, () => CHARACTERS[random(variety)]).join("");
    }),
  }));
}

/** The lines that the Chapel program below should print for one text. */
function expectedFor({ pattern, flags }, text) {
  const source = pattern.replaceAll("\\pL", "\\p{L}").replaceAll("{Cyrillic}", "{Script=Cyrillic}");
  const offset = (index) => Buffer.byteLength(text.slice(0, index));
  const spell = (match, count) =>
    Array.from({ length: count }, (_, i) => match?.indices[i]?.map(offset).join("-") ?? "x").join(",") + " ";
  // Sticky searches from each codepoint, since V8 also tries an assertion between two surrogates.
  const sticky = (ending) => new RegExp(`(?:${source})${ending}`, `${flags}duy`);
  const [prefix, all] = [sticky(""), []];
  for (let next = 0; next <= text.length;) {
    prefix.lastIndex = next;
    const match = prefix.exec(text);
    if (match) all.push(match);
    next += match?.[0].length || (text.codePointAt(next) > 0xffff ? 2 : 1);
  }
  const withGroups = all.map((match) => spell(match, GROUPS + 1)).join("");
  const anchored = [sticky("").exec(text), sticky("(?![^])").exec(text)];
  return [
    all.map((match) => spell(match, 1)).join(""),
    withGroups,
    anchored.map((match) => spell(match, 1) + spell(match, GROUPS + 1)).join(""),
    withGroups,
  ];
}

const PROGRAM = String.raw`
  use IO, Regex;

  proc show(groups) {
    for param i in 0..<groups.size {
      const m = groups(i);
      if m.matched then write(m.byteOffset, "-", m.byteOffset + m.numBytes); else write("x");
      write(if i == groups.size - 1 then " " else ",");
    }
  }

  proc next() do return stdin.readThrough(";", stripSeparator = true);

  for 1..${RUNS} {
    const flags = next(), pattern = next();
    const re = new regex(pattern, ignoreCase = flags.contains("i"), multiLine = flags.contains("m"),
                         dotAll = flags.contains("s"));
    // This start matches nothing, but in so many ways that backtracking gives up and leaves the groups to Pike's method.
    const hard = new regex("(?" + flags + ")(?:(?:|){30}!|)(?:" + pattern + ")");
    for 1..${TEXTS_PER_PATTERN} {
      const text = next();
      for groups in re.matches(text) do show(groups);
      writeln();
      for groups in re.matches(text, ${GROUPS}) do show(groups);
      writeln();

      var a, b, c: regexMatch;
      show((re.match(text),));
      const prefix = re.match(text, a, b, c);
      show((prefix, a, b, c));
      show((re.fullMatch(text),));
      const whole = re.fullMatch(text, a, b, c);
      show((whole, a, b, c));
      writeln();

      for groups in hard.matches(text, ${GROUPS}) do show(groups);
      writeln();
    }
  }`;

test("matches and groups are those of RegExp", async () => {
  const cases = randomCases(randomSource(SEED));
  const stdin = cases.map(({ flags, pattern, texts }) => `${[flags, pattern, ...texts].join(";")};`).join("");
  const { stdout, stderr } = await runChapel(PROGRAM, { stdin });
  assert.is(stderr, "");
  const lines = stdout.split("\n");
  let matchCount = 0;
  for (const each of cases) {
    for (const text of each.texts) {
      const expected = expectedFor(each, text);
      const subject = `/${each.pattern}/${each.flags} on ${JSON.stringify(text)}`;
      assert.equal(lines.splice(0, expected.length), expected, subject);
      if (expected[0]) matchCount++;
    }
  }
  assert.ok(matchCount > RUNS, "too few texts match for the test to mean much");
});

test.run();
