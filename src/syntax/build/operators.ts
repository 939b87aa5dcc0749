// Chapel's precedence table, and the grouping of a chain of operators by it.
// A chain is the stack of an operator-precedence parser. It is never changed, only extended,
// because the grammar may be following two readings at once.

import type { Expr, Unary } from "../ast.js";
import type { Token } from "../lexer.js";
import { name } from "./expressions.js";

/** From loosest to tightest. All but `**` group to the left. */
const table = [
  { infix: ["by", "#", "align"] },
  { infix: ["||"] },
  { infix: ["&&"] },
  { infix: ["==", "!="] },
  { infix: ["<", "<=", ">", ">="] },
  { infix: ["..", "..<"], prefix: ["..", "..<"] },
  { infix: ["+", "-"] },
  { infix: ["|"] },
  { infix: ["^"] },
  { infix: ["&"] },
  { infix: ["<<", ">>"] },
  { prefix: ["+", "-"] },
  { infix: ["*", "/", "%"] },
  { prefix: ["!", "~"] },
  { infix: ["reduce", "scan", "dmapped"], prefix: ["reduce", "scan"] },
  { infix: ["**"] },
  { infix: [":"] },
  { infix: ["implements"], prefix: ["implements"] },
];

const levelsOf = (place: "infix" | "prefix") =>
  new Map(table.flatMap((row, level) => (row[place] ?? []).map((type) => [type, level] as const)));
const infixLevels = levelsOf("infix");
const prefixLevels = levelsOf("prefix");

export const infixTokens = [...infixLevels.keys()];

/** The infix tokens that can also start an operand, and so start the high bound after `..`. */
export const boundTokens = ["+", "-", "..", "..<", "implements"];

/** In `+ reduce A`, the keyword carries the `+`. */
type Operator = Token & { readonly combiner?: Expr };

/** An operator that awaits its right operand, above those that bind more loosely. */
interface Pending {
  readonly operator: Operator;
  readonly level: number;
  readonly left: Expr | undefined;
  readonly below: Pending | undefined;
  readonly isChained?: boolean;
}

interface Chain {
  readonly pending: Pending | undefined;
  readonly operand: Expr;
}

export const chain = (pending: Pending | undefined, operand: Expr): Chain => ({ pending, operand });

export const reduction = (combiner: Token, keyword: Token): Operator => ({
  ...keyword,
  combiner: name(combiner),
});

export function prefix(below: Pending | undefined, operator: Operator): Pending {
  return { operator, level: prefixLevels.get(operator.type) ?? 0, left: undefined, below };
}

export function infix(left: Chain, operator: Token): Pending {
  const level = infixLevels.get(operator.type) ?? 0;
  const { pending, operand } = group(left, operator.type === "**" ? level + 1 : level);
  let tighter = left.pending;
  while (tighter && tighter.level > level) tighter = tighter.below;
  const isChained = (level === infixLevels.get("<") && tighter?.level === level) || undefined;
  return { operator, level, left: operand, below: pending, isChained };
}

/** `a..`, or with no chain a lone `..` */
export function lowBounded(left: Chain | undefined, dots: Token): Chain {
  if (!left) return unbounded(undefined, dots);
  const { below, left: low } = infix(left, dots);
  return chain(below, range(dots, low, undefined));
}

export function unbounded(pending: Pending | undefined, dots: Token): Chain {
  return chain(pending, range(dots, undefined, undefined));
}

export const finish = (whole: Chain): Expr => group(whole, 0).operand;

/** Applies the pending operators that bind at least as tightly as `level`. */
function group({ pending, operand }: Chain, level: number): Chain {
  for (; pending && pending.level >= level; pending = pending.below) operand = apply(pending, operand);
  return { pending, operand };
}

function range({ at, type }: Token, low: Expr | undefined, high: Expr | undefined): Expr {
  return { kind: "range", at, low, high, open: type === "..<" };
}

function apply({ operator, left, isChained }: Pending, right: Expr): Expr {
  const { at, type } = operator;
  if (type === ".." || type === "..<") return range(operator, left, right);
  const combiner = left ?? operator.combiner;
  if (combiner && (type === "reduce" || type === "scan")) {
    return { kind: type, at: combiner.at, op: combiner, operand: right };
  }
  if (type === "implements") return constraint(left, right);
  if (!left) return { kind: "unary", at, op: type as Unary["op"], operand: right };
  if (type === ":") return { kind: "cast", at, value: left, type: right };
  return { kind: "binary", at, op: type, left, right, ...(isChained && { isChained }) };
}

/** In a `where` clause, `T implements I` and `implements I(T)` are other spellings of `I(T)`. */
function constraint(type: Expr | undefined, wanted: Expr): Expr {
  if (!type) return wanted;
  if (wanted.kind === "call") return { ...wanted, actuals: [{ value: type }, ...wanted.actuals] };
  return { kind: "call", at: wanted.at, callee: wanted, actuals: [{ value: type }], square: false };
}
