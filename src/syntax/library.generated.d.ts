// The module that scripts/build/library.js parses from wasm-runtime/modules. Keys are file stems.

import type { PackedFile } from "./packing.js";

/** Packed a statement at a time. */
export const internal: ReadonlyMap<string, PackedFile>;
export const standard: ReadonlyMap<string, PackedFile>;
/** Holds one text: the `InternalIndex`, as JSON. */
export const indexes: ReadonlyMap<"internal", readonly string[]>;
