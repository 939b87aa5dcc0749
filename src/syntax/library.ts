// The syntax trees of the library's modules, parsed at build time and unpacked on first use.
// Each tree is made once, so its nodes can key a table.

import type { SourceFile } from "./ast.js";
import { libraryFile } from "./library-file.js";
import { internal, standard } from "./library.generated.js";
import { unpack } from "./packing.js";

export { isLibraryFile } from "./library-file.js";

let internalTrees: readonly SourceFile[] | undefined;
const standardTrees = new Map<string, SourceFile>();

/** The modules that every program sees, in order of file name. */
export function internalModules(): readonly SourceFile[] {
  return (internalTrees ??= Array.from(internal, ([stem, packed]) => unpack(packed, libraryFile(stem))));
}

export function standardModule(name: string): SourceFile | undefined {
  const packed = standard.get(name);
  if (packed && !standardTrees.has(name)) standardTrees.set(name, unpack(packed, libraryFile(name)));
  return standardTrees.get(name);
}
