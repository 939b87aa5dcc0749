// The module that scripts/build/library.js parses from wasm-runtime/modules. Keys are file stems.

import type { PackedFile } from "./packing.js";

export const internal: ReadonlyMap<string, PackedFile>;
export const standard: ReadonlyMap<string, PackedFile>;
