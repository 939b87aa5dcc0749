// Takes a function that was emitted with the library into a program's module.

import type { Compiled, Hole } from "../ir/prebuilt.js";
import { fromBase64 } from "./base64.js";
import type { Writer } from "./binary.js";
import type { Finished, IndexOf } from "./splice.js";
import type { Unit } from "./unit.js";

export const codeFor = (compiled: Compiled, hasThreads: boolean): Pick<Compiled, "code" | "holes"> =>
  (!hasThreads && compiled.withoutThreads) || compiled;

export function includeCompiled(unit: Unit, compiled: Compiled): void {
  const { core, survey } = unit;
  const { code, holes } = codeFor(compiled, core.hasThreads);
  const callable = compiled.parks || survey.called.has(compiled) ? unit.callable(compiled) : undefined;
  const resumption = callable?.parks ? unit.resumable.push(callable) - 1 : -1;
  // These add to the module, so they cannot wait until the code is written.
  for (const hole of holes) {
    if (hole.kind === "coreFunction") core.use(hole.name);
    else if (hole.kind === "result") unit.resultGlobal(hole.position, hole.type);
  }

  function fill(out: Writer, indexOf: IndexOf, hole: Hole): void {
    switch (hole.kind) {
      case "function":
        return out.number(indexOf(hole.callee));
      case "coreFunction":
        return out.number(indexOf(core.use(hole.name)));
      case "coreGlobal":
        return out.number(core.globalNames.indexOf(hole.name));
      case "result":
        return out.number(unit.resultGlobal(hole.position, hole.type).index);
      case "addressOf":
        return out.signed(unit.staticAddressOf(hole.of));
      case "task":
        return out.signed(survey.tasks.indexOf(hole.callee));
      case "resumption":
        return out.signed(resumption);
    }
  }

  const write: Finished["write"] = (out, indexOf) =>
    out.filled(fromBase64(code), holes, (hole) => fill(out, indexOf, hole));
  core.include({ source: compiled, name: callable?.name ?? compiled.name, write }, callable !== undefined);
}
