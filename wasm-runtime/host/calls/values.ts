// Checks JavaScript values against Chapel types, before any of them is sent.

import { type ArrayType, type NumberType, type TypedArray, type ValueType } from "./signatures.js";
import { isNumberType, typedArrayFor } from "./signatures.js";

/** A checked array of any rank, row-major. */
export interface Grid {
  shape: number[];
  data: TypedArray | Value[];
}

/** A checked value, as plain data. A tuple or a record is a list, and an enum's constant is its position. */
export type Value = undefined | boolean | number | bigint | string | Uint8Array | Grid | Value[];

/** Unlike `instanceof`, this holds across realms, and for Node's Buffer. */
function typedArrayName(value: unknown): string | undefined {
  return ArrayBuffer.isView(value) ? (value as TypedArray)[Symbol.toStringTag] : undefined;
}

const withArticle = (name: string): string => `${/^[AEIO]/i.test(name) ? "an" : "a"} ${name}`;

function describe(value: unknown): string {
  if (typeof value === "string") return value.length > 40 ? "a string" : JSON.stringify(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  return withArticle(typedArrayName(value) ?? (Array.isArray(value) ? "Array" : "object"));
}

function refusal(Class: typeof TypeError, place: string, wanted: string, value: unknown): Error {
  return new Class(`${place} must be ${wanted}, not ${describe(value)}`);
}

function checkNumber({ kind, bits }: NumberType, value: unknown, place: string): number | bigint {
  const isWide = kind !== "real" && bits === 64;
  if (typeof value !== "number" && !(isWide && typeof value === "bigint")) {
    throw refusal(TypeError, place, isWide ? "a bigint or a number" : "a number", value);
  }
  if (kind === "real") return value;
  if (typeof value === "number" && !Number.isSafeInteger(value)) {
    throw refusal(RangeError, place, isWide ? "a bigint or a safe integer" : "an integer", value);
  }
  const [least, end] = kind === "int" ? [-(2 ** (bits - 1)), 2 ** (bits - 1)] : [0, 2 ** bits];
  if (value < least || value >= end) {
    throw refusal(RangeError, place, `from ${BigInt(least)} to ${BigInt(end) - 1n}`, value);
  }
  return isWide ? BigInt(value) : value;
}

function checkTypedArray(type: NumberType, value: unknown, place: string): TypedArray {
  const { name } = typedArrayFor(type);
  // A canvas keeps its pixels in the clamped kind.
  if (typedArrayName(value)?.replace("Clamped", "") === name) return value as TypedArray;
  throw refusal(TypeError, place, withArticle(name), value);
}

function checkList(value: unknown, place: string, length?: number): unknown[] {
  if (!Array.isArray(value)) throw refusal(TypeError, place, "an Array", value);
  if (length === undefined || value.length === length) return value;
  throw new RangeError(`${place} must have ${length} elements, not ${value.length}`);
}

function checkObject(value: unknown, place: string, names: string[]): Record<string, unknown> {
  const isObject = typeof value === "object" && value !== null;
  if (isObject && !Array.isArray(value) && !ArrayBuffer.isView(value))
    return value as Record<string, unknown>;
  throw refusal(TypeError, place, `an object { ${names.join(", ")} }`, value);
}

function checkNumbers(element: NumberType, rank: number, value: unknown, place: string): Grid {
  if (rank === 1) {
    const data = checkTypedArray(element, value, place);
    return { data, shape: [data.length] };
  }
  const given = checkObject(value, place, ["data", "shape"]);
  const data = checkTypedArray(element, given.data, `${place}.data`);
  const shape = Array.from(checkList(given.shape, `${place}.shape`, rank), (size, d) =>
    Number(checkNumber({ kind: "uint", bits: 32 }, size, `${place}.shape[${d}]`)),
  );
  if (shape.reduce((a, b) => a * b) === data.length) return { data, shape };
  throw new RangeError(`${place} has the shape ${shape.join(" × ")}, but ${data.length} elements`);
}

/** An array of other things is an Array, of Arrays if its rank is higher. */
function checkNested({ element, rank }: ArrayType, value: unknown, place: string): Grid {
  const shape: number[] = [];
  const data: Value[] = [];
  function visit(part: unknown, d: number, where: string): void {
    if (d === rank) return void data.push(checkValue(element, part, where));
    const list = checkList(part, where, shape[d]);
    shape[d] = list.length;
    for (let i = 0; i < list.length; i++) visit(list[i], d + 1, `${where}[${i}]`);
  }
  visit(value, 0, place);
  return { data, shape: Array.from({ length: rank }, (_, d) => shape[d] ?? 0) };
}

/** Throws a TypeError or a RangeError whose message starts with `place`. */
export function checkValue(type: ValueType, value: unknown, place: string): Value {
  switch (type.kind) {
    case "void":
      return undefined;
    case "bool":
      if (typeof value === "boolean") return value;
      throw refusal(TypeError, place, "a boolean", value);
    case "int":
    case "uint":
    case "real":
      return checkNumber(type, value, place);
    case "string":
      if (typeof value !== "string") throw refusal(TypeError, place, "a string", value);
      if (/\p{Surrogate}/u.test(value)) throw new RangeError(`${place} holds half of a surrogate pair`);
      return value;
    case "bytes":
      return checkTypedArray({ kind: "uint", bits: 8 }, value, place) as Uint8Array;
    case "enum": {
      const position = type.constants.indexOf(value as string);
      if (position >= 0) return position;
      const wanted = `one of ${type.constants.map(describe).join(", ")}`;
      throw refusal(typeof value === "string" ? RangeError : TypeError, place, wanted, value);
    }
    case "tuple": {
      const list = checkList(value, place, type.elements.length);
      return type.elements.map((each, i) => checkValue(each, list[i], `${place}[${i}]`));
    }
    case "record": {
      const fields = checkObject(
        value,
        place,
        type.fields.map(({ name }) => name),
      );
      return type.fields.map((field) => checkValue(field.type, fields[field.name], `${place}.${field.name}`));
    }
    case "array":
      return isNumberType(type.element)
        ? checkNumbers(type.element, type.rank, value, place)
        : checkNested(type, value, place);
  }
}
