// Puts the core's code and the prebuilt library's into a finished module, so that Binaryen never has to read or write it.
//
// The module imports those functions, and the core's globals, from `CORE_MODULE`, after all its real imports. Imports
// are numbered before definitions, so turning those into the first definitions changes no index.

import {
  HEADER_SIZE,
  Reader,
  Section,
  bytesOf,
  concatenate,
  numberBytes,
  sectionsOf,
  sized,
} from "./binary.js";

export const CORE_MODULE = "core";

const Kind = { function: 0, memory: 2, global: 3 } as const;
const HAS_MAXIMUM = 1;
const FUNCTION_NAMES = 1;

/** Encoded entries, in the order of the imports that they replace. */
export interface Definitions {
  readonly bodies: readonly Uint8Array[];
  readonly globals: readonly Uint8Array[];
  /** Of all the imported functions, real ones too, which Binaryen leaves unnamed. */
  readonly names: readonly string[];
}

function splitImports(content: Uint8Array): { kept: Uint8Array[]; coreTypes: Uint8Array[] } {
  const reader = new Reader(content);
  const kept = [];
  const coreTypes = [];
  for (let left = reader.number(); left > 0; left--) {
    const start = reader.position;
    const from = reader.name();
    reader.sized();
    const kind = reader.number();
    // A function's type, a global's type, or a memory's flags; and then mutability, or the limits.
    const first = reader.number();
    if (kind !== Kind.function) reader.number();
    if (kind === Kind.memory && first & HAS_MAXIMUM) reader.number();
    if (from !== CORE_MODULE) kept.push(reader.since(start));
    else if (kind === Kind.function) coreTypes.push(numberBytes(first));
  }
  return { kept, coreTypes };
}

function prepend(entries: readonly Uint8Array[], vector: Uint8Array = numberBytes(0)): Uint8Array {
  const reader = new Reader(vector);
  return concatenate([numberBytes(entries.length + reader.number()), ...entries, reader.rest()]);
}

/** Changes only the custom section that holds names. */
function addNames(content: Uint8Array, names: readonly string[]): Uint8Array {
  const reader = new Reader(content);
  if (reader.name() !== "name") return content;
  const header = reader.since(0);
  if (reader.number() !== FUNCTION_NAMES) throw new Error("expected the names of functions to come first");
  const entries = names.map((name, index) => concatenate([numberBytes(index), sized(bytesOf(name))]));
  const functions = sized(prepend(entries, reader.sized()));
  return concatenate([header, numberBytes(FUNCTION_NAMES), functions, reader.rest()]);
}

/** The module must define at least one function and one global, or their sections would be missing. */
export function splice(wasm: Uint8Array, { bodies, globals, names }: Definitions): Uint8Array {
  const parts = [wasm.subarray(0, HEADER_SIZE)];
  let coreTypes: Uint8Array[] = [];
  for (const { id, content } of sectionsOf(wasm)) {
    let result = content;
    if (id === Section.import) {
      const imports = splitImports(content);
      coreTypes = imports.coreTypes;
      result = prepend(imports.kept);
    } else if (id === Section.function) result = prepend(coreTypes, content);
    else if (id === Section.global) result = prepend(globals, content);
    else if (id === Section.code) result = prepend(bodies.map(sized), content);
    else if (id === Section.custom) result = addNames(content, names);
    parts.push(numberBytes(id), numberBytes(result.length), result);
  }
  return concatenate(parts);
}
