// The integer values of enum constants.

import { fail } from "../../errors/problems.js";
import type { EnumSymbol } from "../../scopes/symbols.js";
import { isIntegral } from "../../types/types.js";
import { Context } from "../context.js";
import { resolveExpr } from "../expressions/expressions.js";
import { type Param, param } from "../values/operand.js";

/** A constant has a value if it or an earlier one was given one. */
export function enumValues(symbol: EnumSymbol): readonly (Param | undefined)[] {
  if (symbol.values) return symbol.values;
  // Filled in order, so that a constant's value may use those before it.
  const values: (Param | undefined)[] = (symbol.values = []);
  for (const { value: expr, name, at } of symbol.decl.constants) {
    const previous = values.at(-1);
    let value = expr
      ? resolveExpr(Context.detached(symbol.members), expr)
      : previous && param(previous.type, BigInt(previous.value as bigint) + 1n);
    if (value?.kind === "param" && value.type.kind === "enum")
      value = enumValues(value.type.symbol)[Number(value.value)];
    if (value && (value.kind !== "param" || !isIntegral(value.type)))
      fail(at, "not-param", `the value of enum constant '${name}' must be a param integer`);
    values.push(value);
  }
  return values;
}
