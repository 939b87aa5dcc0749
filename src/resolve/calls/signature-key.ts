// Names an instantiation in a way that holds across compilations, as type ids do not.

import type { Location } from "../../diagnostics/diagnostic.js";
import { stemOf } from "../../source-name.js";
import type { Type } from "../types/types.js";
import { type Static, valueKey } from "../values/operand.js";
import type { Fit } from "./candidates.js";

/** Stands for what belongs to one program, so no key with it in is ever prebuilt. */
export const FOREIGN = "\0";

export const placeKey = ({ file, line, column }: Location): string => `${file}:${line}:${column}`;

function typeKey(type: Type): string {
  switch (type.kind) {
    case "composite":
    case "enum": {
      const { scope, name, at } = type.symbol;
      if (!scope.isLibrary || !scope.isModuleLevel) return FOREIGN;
      const args = type.kind === "enum" ? [] : type.args.map((arg) => arg && staticKey(arg));
      return `${stemOf(at.file)}.${name}(${args.join()})`;
    }
    case "class":
      return `${type.manager} ${type.object && typeKey(type.object)} ${type.nilable}`;
    case "tuple":
      return `(${type.elements.map(typeKey).join()})`;
    case "pointer":
      return `*${typeKey(type.pointee)}`;
    case "iterator":
    case "proc":
    case "constraint":
      return FOREIGN;
    default:
      return type.kind + type.bits;
  }
}

function staticKey(value: Static): string {
  if (value.kind === "type") return typeKey(value.type) + (value.runtime ? "r" : "");
  return `${typeKey(value.type)}=${valueKey(value.value)}`;
}

export const signatureKey = ({ slots }: Fit): string =>
  slots.map(({ value, type }) => (value ? staticKey(value) : typeKey(type))).join();
