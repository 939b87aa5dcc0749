// Finds the user's code in a module's text, most of which is the library's and the runtime's.

import { FILE_NAME } from "./compiler.js";

/** Where the function with the top-level code starts, or failing that another of the user's. */
export function startOfUserCode(wat: string, source: string): number {
  const declared = (keywords: string) =>
    Array.from(source.matchAll(new RegExp(String.raw`\b(?:${keywords})\s+(\w+)`, "g")), ([, name]) => name);
  const modules = [FILE_NAME.replace(".chpl", ""), ...declared("module")];
  // Short code is inlined into `program`, which starts the modules.
  for (const names of [modules, declared("proc|iter"), ["program"]]) {
    const start = wat.search(new RegExp(String.raw`\(func \$(${names.join("|")})[ .#]`));
    if (start >= 0) return start;
  }
  return 0;
}
