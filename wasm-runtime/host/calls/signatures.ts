// What a library says of itself: the JSON in its custom section, which the module LibraryCalls words.

import { InvalidModuleError } from "../errors.js";
import { LIBRARY_SECTION } from "../module.js";

/** Of the section, and of the messages that wire.ts describes. */
export const LIBRARY_VERSION = 1;

export interface NumberType {
  kind: "int" | "uint" | "real";
  bits: 8 | 16 | 32 | 64;
}

export interface ArrayType {
  kind: "array";
  rank: number;
  element: ValueType;
}

export type ValueType =
  | { kind: "void" | "bool" | "string" | "bytes" }
  | NumberType
  | ArrayType
  | { kind: "tuple"; elements: ValueType[] }
  | { kind: "record"; name: string; fields: { name: string; type: ValueType }[] }
  | { kind: "enum"; name: string; constants: string[] };

export interface Formal {
  name: string;
  type: ValueType;
  /** Whether the caller's array or object gets what the procedure leaves in the formal. */
  isChanged?: boolean;
}

export interface Signature {
  name: string;
  formals: Formal[];
  result: ValueType;
}

export interface Signatures {
  version: number;
  /** A call names one by its position. */
  exports: Signature[];
  imports: Signature[];
}

const ARRAYS = {
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  uint8: Uint8Array,
  uint16: Uint16Array,
  uint32: Uint32Array,
  uint64: BigUint64Array,
  real32: Float32Array,
  real64: Float64Array,
};

export const TYPED_ARRAYS = [...Object.values(ARRAYS), Uint8ClampedArray];
export type TypedArrayClass = (typeof TYPED_ARRAYS)[number];
export type TypedArray = TypedArrayClass["prototype"];

export function isNumberType(type: ValueType): type is NumberType {
  return type.kind === "int" || type.kind === "uint" || type.kind === "real";
}

export function typedArrayFor({ kind, bits }: NumberType): TypedArrayClass {
  return ARRAYS[`${kind}${bits}` as keyof typeof ARRAYS];
}

export function signaturesOf(module: WebAssembly.Module): Signatures {
  const [section] = WebAssembly.Module.customSections(module, LIBRARY_SECTION);
  const signatures = JSON.parse(new TextDecoder().decode(section)) as Signatures;
  if (signatures.version <= LIBRARY_VERSION) return signatures;
  throw new InvalidModuleError(
    "tooNew",
    "this library was built by a newer chapel-wasm; upgrade, or build it again",
  );
}
