// Writes a library's TypeScript declarations.

import type { Signature, Signatures, ValueType } from "../../wasm-runtime/host/calls/signatures.js";
import { isNumberType, typedArrayFor } from "../../wasm-runtime/host/calls/signatures.js";

/** What JavaScript hands to Chapel is taken in more forms than it is given back. */
type Direction = "taken" | "given";

/** Chapel lets a formal have these names, and TypeScript does not. */
const RESERVED = new Set(
  (
    "arguments await case debugger default eval finally function implements instanceof null options package " +
    "protected static switch typeof void"
  ).split(" "),
);

function typeText(type: ValueType, direction: Direction): string {
  switch (type.kind) {
    case "void":
    case "string":
      return type.kind;
    case "bool":
      return "boolean";
    case "bytes":
      return "Uint8Array";
    case "real":
      return "number";
    case "int":
    case "uint":
      return type.bits < 64 ? "number" : direction === "taken" ? "bigint | number" : "bigint";
    case "enum":
      return type.constants.map((name) => JSON.stringify(name)).join(" | ");
    case "tuple":
      return `[${type.elements.map((each) => typeText(each, direction)).join(", ")}]`;
    case "record":
      return `{ ${type.fields.map((field) => `${field.name}: ${typeText(field.type, direction)}`).join("; ")} }`;
    case "array": {
      const { element, rank } = type;
      if (!isNumberType(element))
        return "Array<".repeat(rank) + typeText(element, direction) + ">".repeat(rank);
      const { name } = typedArrayFor(element);
      const data = name === "Uint8Array" && direction === "taken" ? `${name} | Uint8ClampedArray` : name;
      const sizes =
        direction === "taken" ? "readonly number[]" : `[${Array(rank).fill("number").join(", ")}]`;
      return rank === 1 ? data : `{ data: ${data}; shape: ${sizes} }`;
    }
  }
}

function formalsOf({ formals }: Signature, direction: Direction): string[] {
  return formals.map(
    ({ name, type }) => `${RESERVED.has(name) ? `${name}_` : name}: ${typeText(type, direction)}`,
  );
}

/** A link name may be any text, and a method called `new` would be a constructor. */
const keyOf = ({ name }: Signature): string =>
  /^(?!new$)[a-z_$][\w$]*$/i.test(name) ? name : JSON.stringify(name);

function commentText(comment: string): string {
  const lines = comment
    .replaceAll("*/", "*\\/")
    .replace(/^:arg (\w+):/gm, "@param $1")
    .replace(/^:(return|throw)s?\b ?(\w*):/gm, (_, tag, name) => `@${tag}s${name && ` ${name}`}`)
    .split("\n");
  if (lines.length === 1) return comment && `  /** ${lines[0]} */\n`;
  return `  /**\n${lines.map((line) => `   * ${line}`.trimEnd()).join("\n")}\n   */\n`;
}

/** `api` is the text of wasm-runtime/host/calls/api.ts, and `commentOf` gives an export's by its position. */
export function declarationsOf(
  { exports, imports }: Signatures,
  api: string,
  commentOf: (position: number) => string,
): string {
  const exported = exports.map((signature, position) => {
    const formals = [...formalsOf(signature, "taken"), "options?: CallOptions"].join(", ");
    const result = typeText(signature.result, "given");
    return `${commentText(commentOf(position))}  ${keyOf(signature)}(${formals}): Promise<${result}>;\n`;
  });
  const imported = imports.map((signature) => {
    const result = typeText(signature.result, "taken");
    const answer = result === "void" ? "unknown" : `${result} | PromiseLike<${result}>`;
    return `  ${keyOf(signature)}(${formalsOf(signature, "given").join(", ")}): ${answer};\n`;
  });
  const optional = imports.length > 0 ? "" : "?";
  return `/** Starts the library's threads, and initializes its modules. */
export declare function load(options${optional}: LoadOptions & { imports${optional}: Imports }): Promise<Library<Exports>>;

export interface Exports {
${exported.join("")}}

/** One for each \`extern proc\` that the library calls. */
export interface Imports {
${imported.join("")}}

${api}`;
}
