// Names the types that are made of the library's alone in a way that holds across compilations, as ids do not.

import { sure } from "../../sure.js";
import type { Manager } from "../../syntax/ast.js";
import type { Fit } from "../check/calls/candidates.js";
import { compositeFor } from "../check/objects/fields.js";
import { param, type Static, typeOperand, valueKey } from "../check/values/operand.js";
import type { Compilation } from "../compilation.js";
import type { AggregateSymbol, EnumSymbol } from "../scopes/symbols.js";
import type { ParamValue } from "../types/params.js";
import {
  classOf,
  type Composite,
  pointerTo,
  type PointerType,
  type Primitive,
  primitive,
  tupleOf,
  type Type,
} from "../types/types.js";

/** A string starts with a letter that says what it stands for. */
type PackedValue = boolean | string | readonly [re: string, im: string];
export type PackedStatic = readonly [type: number, value?: PackedValue];

/** The types that it is made of are numbers. */
export type Description =
  | readonly [Primitive["kind"], number]
  | readonly ["enum", string, string]
  | readonly ["composite", string, string, ...(PackedStatic | null)[]]
  | readonly ["class", number | null, Manager | null, boolean | null]
  | readonly ["tuple", ...number[]]
  | readonly ["pointer", number, PointerType["form"]];

export interface TypeTable {
  numberOf(description: Description): number | undefined;
  at(number: number): Description;
}

function packValue(value: ParamValue): PackedValue {
  if (typeof value === "boolean") return value;
  if (typeof value === "object") return [valueKey(value.re), valueKey(value.im)];
  return typeof value === "string" ? `s${value}` : (typeof value === "bigint" ? "i" : "r") + valueKey(value);
}

function unpackValue(packed: PackedValue): ParamValue {
  if (typeof packed === "boolean") return packed;
  if (typeof packed === "object") return { re: Number(packed[0]), im: Number(packed[1]) };
  const text = packed.slice(1);
  return packed[0] === "s" ? text : packed[0] === "i" ? BigInt(text) : Number(text);
}

const allOf = <T>(items: readonly (T | undefined)[]): readonly T[] | undefined =>
  items.includes(undefined) ? undefined : (items as T[]);

/** Whatever involves a type that the table lacks gives nothing. */
export class TypeNumbers {
  private readonly numbers = new Map<Type, number | null>();
  private readonly types = new Map<number, Type>();

  constructor(
    private readonly compilation: Compilation,
    private readonly table: TypeTable,
  ) {}

  readonly of = (type: Type): number | undefined => {
    let number = this.numbers.get(type);
    if (number === undefined) {
      const description = this.describe(type);
      number = (description && this.table.numberOf(description)) ?? null;
      this.numbers.set(type, number);
    }
    return number ?? undefined;
  };

  readonly at = (number: number): Type => {
    let type = this.types.get(number);
    if (!type) {
      type = this.make(this.table.at(number));
      this.types.set(number, type);
      this.numbers.set(type, number);
    }
    return type;
  };

  pack(operand: Static): PackedStatic | undefined {
    const type = this.of(operand.type);
    if (type === undefined) return undefined;
    return operand.kind === "type" ? [type] : [type, packValue(operand.value)];
  }

  unpack(packed: PackedStatic): Static {
    const type = this.at(packed[0]);
    return packed[1] === undefined ? typeOperand(type) : param(type, unpackValue(packed[1]));
  }

  /** Tells the instantiations of one procedure apart. */
  signatureOf({ slots }: Fit): string | undefined {
    let signature = "";
    for (const { value, type } of slots) {
      const number = this.of(value ? value.type : type);
      if (number === undefined) return undefined;
      const rest = !value
        ? ""
        : value.kind === "param"
          ? `=${valueKey(value.value)}`
          : value.runtime
            ? "r"
            : "t";
      signature += `${number}${rest},`;
    }
    return signature;
  }

  private describe(type: Type): Description | undefined {
    switch (type.kind) {
      case "composite":
      case "enum": {
        const { scope, name, at } = type.symbol;
        if (!scope.isLibrary || !scope.isModuleLevel) return undefined;
        if (type.kind === "enum") return ["enum", at.file, name];
        const args = allOf(type.args.map((arg) => (arg ? this.pack(arg) : null)));
        return args && ["composite", at.file, name, ...args];
      }
      case "class": {
        const object = type.object ? this.of(type.object) : null;
        return object === undefined ? object : ["class", object, type.manager ?? null, type.nilable ?? null];
      }
      case "tuple": {
        const elements = allOf(type.elements.map(this.of));
        return elements && ["tuple", ...elements];
      }
      case "pointer": {
        const pointee = this.of(type.pointee);
        return pointee === undefined ? pointee : ["pointer", pointee, type.form];
      }
      case "iterator":
      case "proc":
      case "constraint":
        return undefined;
      default:
        return [type.kind, type.bits];
    }
  }

  private make(description: Description): Type {
    const { compilation } = this;
    switch (description[0]) {
      case "enum":
        return sure((compilation.declaredIn(description[1], description[2]) as EnumSymbol).type);
      case "composite": {
        const [, file, name, ...args] = description;
        const symbol = compilation.declaredIn(file, name) as AggregateSymbol;
        return compositeFor(
          symbol,
          args.map((arg) => (arg ? this.unpack(arg) : undefined)),
        );
      }
      case "class": {
        const [, object, manager, nilable] = description;
        const composite = object === null ? undefined : (this.at(object) as Composite);
        return classOf(composite, manager ?? undefined, nilable ?? undefined);
      }
      case "tuple":
        return tupleOf((description.slice(1) as number[]).map(this.at));
      case "pointer":
        return pointerTo(this.at(description[1]), description[2]);
      default:
        return primitive(description[0], description[1]);
    }
  }
}
