// Programs with a few tokens changed.

import fc from "fast-check";
import { keywords } from "../../../dist/src/syntax/lexer.js";
import { originals } from "./originals.js";

/** Most changes keep to one of these kinds, so that the result still parses and reaches the checker. */
const KINDS = [
  [
    "0",
    "1",
    "-1",
    "2.5",
    "1i",
    '"s"',
    'b"s"',
    "true",
    "nil",
    "none",
    "(1, 2)",
    "(1..3)",
    "{1..2}",
    "[1, 2]",
    "this",
  ],
  [
    "int",
    "real",
    "bool",
    "string",
    "uint(8)",
    "range",
    "domain",
    "void",
    "nothing",
    "owned",
    "sync int",
    "atomic int",
    "2*int",
  ],
  ["var", "const", "ref", "param", "type", "const ref", "in", "out", "inout"],
  ["for", "forall", "coforall", "foreach", "for param"],
  ["begin", "sync", "serial", "defer", "try", "try!"],
  ["proc", "iter"],
  ["record", "class", "union"],
  ["return", "yield", "throw"],
  ["+", "-", "*", "/", "%", "**", "==", "<", "&&", "&", "<<", "..", "#", " by "],
  ["=", "+=", "*=", "<=>", " reduce= "],
];

const OPERANDS = [...KINDS[0], ...KINDS[1]];
const isOperand = (token) => /^[\w"]/.test(token) && !keywords.has(token);

function mutate(original, edits) {
  const tokens = [...original];
  const kindOf = (i) => KINDS.find((members) => members.includes(original[i]));
  const places = tokens.flatMap((token, i) => (/\S/.test(token) ? [i] : []));
  const operands = places.filter((i) => isOperand(tokens[i]));
  const changeable = places.filter((i) => isOperand(tokens[i]) || kindOf(i));
  const pick = (list, n) => list[n % list.length];
  for (const [how, where, what] of edits) {
    const isWild = how < 2 || operands.length === 0;
    const i = pick(isWild ? places : changeable, where);
    if (isWild) tokens[i] = how === 0 ? "" : original[pick(places, what)];
    else if (how < 12 && isOperand(original[i])) tokens[i] = original[pick(operands, what)];
    else tokens[i] = pick(how < 16 || !isOperand(original[i]) ? (kindOf(i) ?? KINDS[0]) : OPERANDS, what);
  }
  return tokens.join("");
}

const choice = (max) => fc.noBias(fc.nat(max));

/** Spares a mutant the library's code for formatting, which is most of a small program. */
const SILENT = "\nproc writeln(args...) {}";

export function mutants() {
  const { whole, excerpts } = originals();
  const plain = excerpts.filter((tokens) => !tokens.some((token) => /^(\[|use|import|domain)$/.test(token)));
  const from = (weight, pool, ending = "") => ({
    weight,
    arbitrary: choice(pool.length - 1).map((which) => [pool[which], ending]),
  });
  // The more of the library an original reaches, the longer it takes, and the less often it is drawn.
  const original = fc.oneof(
    from(1, whole),
    from(4, excerpts),
    from(12, excerpts, SILENT),
    from(8, plain),
    from(25, plain, SILENT),
  );
  const edits = fc.array(fc.tuple(choice(19), choice(1e6), choice(1e6)), { minLength: 1, maxLength: 2 });
  return fc
    .tuple(fc.noBias(original), edits)
    .map(([[tokens, ending], edits]) => mutate(tokens, edits) + ending);
}
