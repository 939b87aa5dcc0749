// Reads the attributes of a declaration.

import type * as ast from "../../syntax/ast.js";
import { fromBytes } from "../types/params.js";

export const attributeOf = (
  attributes: readonly ast.Attribute[] | undefined,
  name: string,
): ast.Attribute | undefined => attributes?.find((each) => each.name === name);

export function attributeText(
  { actuals }: ast.Attribute,
  name: string,
  position: number,
): string | undefined {
  const { value } =
    actuals.find((each) => each.name === name) ?? (actuals[position]?.name ? {} : (actuals[position] ?? {}));
  return value?.kind === "string" ? fromBytes(value.value) : undefined;
}

/** Whether a declaration with `@edition(first = ..., last = ...)` belongs to the edition being compiled. */
export function isInEdition({ attributes }: ast.Modifiers, edition = "default"): boolean {
  const attribute = attributeOf(attributes, "edition");
  if (!attribute) return true;
  const order = (name: string): number =>
    name === "preview" || name === "pre-edition" ? Infinity : name === "default" ? 2 : Number(name);
  const [first = "2.0", last = "preview"] = [
    attributeText(attribute, "first", 0),
    attributeText(attribute, "last", 1),
  ];
  return order(first) <= order(edition) && order(edition) <= order(last);
}

export const hasModifier = ({ attributes }: ast.Modifiers, name: string): boolean =>
  attributeOf(attributes, name) !== undefined;
