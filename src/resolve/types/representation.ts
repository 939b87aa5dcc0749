// The IR type that holds a value of each Chapel type.
//
//   class object:  [ parent object, or for RootClass { classId: u32, references: u32 } | own fields ]
//   union:         [ 1 + the active field, or 0: u32 | every field, side by side ]

import type * as ir from "../../ir/ir.js";
import { plainStruct } from "../../ir/plain-structs.js";
import { fieldType, parentOf, storedFields } from "../objects/fields.js";
import { sure } from "../problems.js";
import { typeName } from "./type-name.js";
import { type Composite, isKnown, tupleOf, type Type } from "./types.js";

export const EMPTY = plainStruct([]);
export const HEADER = plainStruct([
  { name: "classId", type: "u32" },
  { name: "references", type: "u32" },
]);
const structs = new WeakMap<Type, ir.StructType>();

function cachedStruct(type: Type, fields: () => ir.Field[]): ir.StructType {
  let struct = structs.get(type);
  if (!struct) structs.set(type, (struct = plainStruct(fields())));
  return struct;
}

export function irType(type: Type): ir.Type {
  switch (type.kind) {
    case "bool":
      return "bool";
    case "int":
      return `i${type.bits}` as ir.IntType;
    case "uint":
      return `u${type.bits}` as ir.IntType;
    case "real":
    case "imag":
      return type.bits === 32 ? "f32" : "f64";
    case "complex":
      return cachedStruct(type, () =>
        ["re", "im"].map((name) => ({ name, type: type.bits === 64 ? "f32" : "f64" })),
      );
    case "enum":
    case "proc":
      return "u32";
    case "class":
    case "pointer":
    case "nil":
      return "ptr";
    case "tuple":
      return cachedStruct(type, () => type.elements.map((each, i) => ({ name: `${i}`, type: irType(each) })));
    case "composite":
      return structFor(type);
    case "void":
    case "nothing":
    case "iterator":
    case "constraint":
      return EMPTY;
  }
}

/** The fields come on demand: a field's type may be worked out from another field of the same record. */
class CompositeStruct implements ir.StructType {
  private known: ir.Field[] | undefined = undefined;

  constructor(private readonly type: Composite) {}

  get name(): string {
    return typeName(this.type);
  }

  get fields(): ir.Field[] {
    return (this.known ??= structFields(this.type));
  }
}

export function structFor(type: Composite): ir.StructType {
  if (type.struct) return type.struct;
  const { readyMade, unfinishedTypes } = type.symbol.scope.compilation;
  const prebuilt = readyMade?.structFor(type);
  if (!prebuilt && !type.generic) unfinishedTypes.push(type);
  return (type.struct = prebuilt ?? new CompositeStruct(type));
}

function structFields(type: Composite): ir.Field[] {
  const own = storedFields(type.symbol).map((field) => ({
    name: field.name,
    type: irType(fieldType(type, field)),
  }));
  const { form } = type.symbol.decl;
  if (form === "record") return own;
  if (form === "union") return [{ name: "tag", type: "u32" }, ...own];
  const parent = parentOf(type);
  return [{ name: "super", type: parent ? structFor(parent) : HEADER }, ...own];
}

/** What an array type carries at run time: its domain, borrowed, then the same for its elements. */
export function runtimeTypeOf(type: Type): Type | undefined {
  if (type.kind === "tuple") {
    const parts = type.elements.flatMap((each) => runtimeTypeOf(each) ?? []);
    return parts.length > 0 ? tupleOf(parts) : undefined;
  }
  if (!isKnown(type, "_array") || type.generic) return undefined;
  const element = runtimeTypeOf(sure(type.args[0]).type);
  return tupleOf([sure(type.args[1]).type, ...(element ? [element] : [])]);
}
