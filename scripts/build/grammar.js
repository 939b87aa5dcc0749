// Compiles grammar/*.ne to a module, which src/syntax/grammar.generated.d.ts describes.
// Nearley's own front end reads the files. The module is written here so that it can list the rules
// that each token may start, which lets the parser skip the rules that cannot match.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import nearley from "nearley";
import compile from "nearley/lib/compile.js";
import notation from "nearley/lib/nearley-language-bootstrapped.js";
import { listFiles } from "./list-files.js";

const imports = `
import { append, first, id, items } from "./build/lists.js";
import { before, reject, unless } from "./lookahead.js";
import * as decl from "./build/declarations.js";
import * as expr from "./build/expressions.js";
import * as literal from "./build/literals.js";
import * as loop from "./build/loops.js";
import * as modifier from "./build/modifiers.js";
import * as modules from "./build/modules.js";
import * as op from "./build/operators.js";
import * as proc from "./build/procedures.js";
import * as stmt from "./build/statements.js";`;

// An absent `X:?` is undefined, as an optional field of the tree is. `X:*` and `X:+` have no
// entry, because Nearley copies their arrays at every element.
const builtins = { id: "id", nuller: "() => undefined" };

function readRules() {
  const definitions = listFiles("grammar").flatMap((file) => {
    const parser = new nearley.Parser(nearley.Grammar.fromCompiled(notation));
    try {
      return parser.feed(readFileSync(file, "utf8")).results[0];
    } catch (error) {
      throw new Error(`${file}: ${error.message.split("Instead")[0]}`, { cause: error });
    }
  });
  // Told that there is a lexer, Nearley takes "text" for a token instead of a run of characters.
  return compile([{ config: "lexer", value: "lexer" }, ...definitions], {}).rules;
}

/** Both `"if"` and `%name` match a token by its type. */
function toSymbol(symbol) {
  if (typeof symbol === "string") return symbol;
  return { type: symbol.literal ?? /\{type: "(\w+)"\}/.exec(symbol.token)[1] };
}

function toAction({ name, postprocess }) {
  if (typeof postprocess !== "object") return postprocess?.trim();
  if (postprocess.builtin in builtins) return builtins[postprocess.builtin];
  throw new Error(`${name}: write the repetition as a left-recursive list`);
}

/** Gives each rule its FIRST set, in which "" means that the rule can match nothing. */
function addFirstSets(rules) {
  const sets = new Map(rules.map((rule) => [rule.name, new Set()]));
  function firstOf([symbol, ...rest]) {
    if (symbol === undefined) return [""];
    if (typeof symbol !== "string") return [symbol.type];
    if (!sets.has(symbol)) throw new Error(`no rule defines ${symbol}`);
    return [...sets.get(symbol)].flatMap((type) => (type === "" ? firstOf(rest) : type));
  }
  for (let grew = true; grew;) {
    grew = false;
    for (const rule of rules) {
      const types = new Set(firstOf(rule.symbols));
      grew ||= types.size !== rule.first?.size;
      rule.first = types;
      for (const type of types) sets.get(rule.name).add(type);
    }
  }
}

export default async function grammar() {
  const rules = readRules().map((rule) => ({
    name: rule.name,
    symbols: rule.symbols.map(toSymbol),
    action: toAction(rule),
  }));
  addFirstSets(rules);
  const lines = rules.map(
    ({ name, symbols, action }) =>
      `  { ${JSON.stringify({ name, symbols }).slice(1, -1)}, postprocess: ${action} },`,
  );
  const startingWith = (type) =>
    rules.flatMap(({ first }, position) => (first.has(type) || first.has("") ? position : [])).join();
  const types = new Set(rules.flatMap(({ first }) => [...first]));
  const starters = JSON.stringify([...types].map((type) => [type, startingWith(type)]));
  mkdirSync("dist/src/syntax", { recursive: true });
  writeFileSync(
    "dist/src/syntax/grammar.generated.js",
    `// Generated from grammar/*.ne.${imports}\n\nexport const rules = [\n${lines.join("\n")}\n];\n` +
      `export const starters = new Map(${starters});\n`,
  );
}
