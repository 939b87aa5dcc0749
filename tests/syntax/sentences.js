// Random programs drawn from the grammar's own rules, and mutations of programs, from a seed.

import { rules } from "../../dist/src/syntax/grammar.generated.js";

const spellings = {
  name: "a",
  number: "1",
  string: '"s"',
  cString: 'c"s"',
  query: "?t",
  compoundAssign: "+=",
  combiner: "+",
  externBlock: "extern { }",
  end: "",
};

/** Gives a function that picks one element of a list. */
export function picker(seed) {
  return (list) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return list[Math.floor((seed / 2 ** 32) * list.length)];
  };
}

const rulesOf = new Map();
for (const rule of rules) rulesOf.set(rule.name, [...(rulesOf.get(rule.name) ?? []), rule]);

// How many levels each name needs to reach tokens, so that a derivation can be made to end.
const heights = new Map();
const heightOf = ({ symbols }) =>
  1 + Math.max(0, ...symbols.map((symbol) => (symbol.type ? 0 : (heights.get(symbol) ?? Infinity))));
for (let lowered = true; lowered;) {
  lowered = false;
  for (const rule of rules) {
    if (heightOf(rule) >= (heights.get(rule.name) ?? Infinity)) continue;
    heights.set(rule.name, heightOf(rule));
    lowered = true;
  }
}

/** Lookahead is ignored, so some sentences are not Chapel. */
export function sentence(symbol, pick, freedom) {
  if (symbol.type) return spellings[symbol.type] ?? symbol.type;
  const all = rulesOf.get(symbol);
  const rule = pick(freedom > 0 ? all : all.filter((each) => heightOf(each) === heights.get(symbol)));
  const cost = rule.symbols.length > 1 ? 1 : 0;
  return rule.symbols.map((part) => sentence(part, pick, freedom - cost)).join(" ");
}

const strays = ['"', "'''", "/*", "\\", "$", "\u00a0", "\0", "0x", "1e", "\r", "\ud800", "..."];

/** Drops, repeats, swaps or adds a few words. */
export function mutate(source, pick) {
  const words = source.match(/\w+|\s+|[^]/g);
  const places = [...words.keys()];
  for (let edits = pick([1, 2, 3]); edits > 0; edits--) {
    const at = pick(places);
    words[at] = pick(["", words[at].repeat(2), pick(words), `${pick(words)} ${words[at]}`, pick(strays)]);
  }
  return words.join("");
}
