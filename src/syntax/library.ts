// The syntax trees of the library's modules, parsed at build time and unpacked on first use.
// Each tree is made once, so its nodes can key a table.

import type { SourceFile, Stmt } from "./ast.js";
import type { InternalIndex, InternalModule } from "./internal-index.js";
import { libraryFile } from "./library-file.js";
import { indexes, internal, standard } from "./library.generated.js";
import { unpack } from "./packing.js";

export { isLibraryFile } from "./library-file.js";

interface InternalStatement {
  readonly module: InternalModule;
  readonly body: readonly Stmt[];
}

let index: InternalIndex | undefined;
const internalStatements = new Map<number, InternalStatement>();
const standardTrees = new Map<string, SourceFile>();

/** What the modules that every program sees declare. */
export const internalIndex = (): InternalIndex =>
  (index ??= JSON.parse(indexes.get("internal")?.[0] ?? "") as InternalIndex);

/** One of their statements, by its number in the index. */
export function internalStatement(number: number): InternalStatement {
  let found = internalStatements.get(number);
  if (!found) {
    const module = internalIndex().modules.findLast(({ first }) => first <= number) as InternalModule;
    const { body } = unpack(internal.get(module.stem) ?? [], libraryFile(module.stem), number - module.first);
    internalStatements.set(number, (found = { module, body }));
  }
  return found;
}

export function standardModule(name: string): SourceFile | undefined {
  const packed = standard.get(name);
  if (packed && !standardTrees.has(name)) standardTrees.set(name, unpack(packed, libraryFile(name)));
  return standardTrees.get(name);
}
