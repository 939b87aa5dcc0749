// Takes a function that was emitted with the library into a program's module.

import type { Compiled, Relocation } from "../ir/prebuilt.js";
import { fromBase64 } from "./base64.js";
import type { Writer } from "./binary.js";
import type { Finished, IndexOf } from "./splice.js";
import type { Unit } from "./unit.js";

export const codeFor = (compiled: Compiled, hasThreads: boolean): Pick<Compiled, "code" | "relocations"> =>
  (!hasThreads && compiled.withoutThreads) || compiled;

export function includeCompiled(unit: Unit, compiled: Compiled): void {
  const { core, survey } = unit;
  const { code, relocations } = codeFor(compiled, core.hasThreads);
  const callable = compiled.parks || survey.called.has(compiled) ? unit.callable(compiled) : undefined;
  const resumption = callable?.parks ? unit.resumable.push(callable) - 1 : -1;
  // These add to the module, so they cannot wait until the code is written.
  for (const relocation of relocations) {
    if (relocation.kind === "coreFunction") core.use(relocation.name);
    else if (relocation.kind === "result") unit.resultGlobal(relocation.position, relocation.type);
  }

  function fill(out: Writer, indexOf: IndexOf, relocation: Relocation): void {
    switch (relocation.kind) {
      case "function":
        return out.number(indexOf(relocation.callee));
      case "coreFunction":
        return out.number(indexOf(core.use(relocation.name)));
      case "coreGlobal":
        return out.number(core.globalNames.indexOf(relocation.name));
      case "result":
        return out.number(unit.resultGlobal(relocation.position, relocation.type).index);
      case "addressOf":
        return out.signed(unit.staticAddressOf(relocation.of));
      case "task":
        return out.signed(survey.tasks.indexOf(relocation.callee));
      case "resumption":
        return out.signed(resumption);
    }
  }

  const write: Finished["write"] = (out, indexOf) =>
    out.filled(fromBase64(code), relocations, (relocation) => fill(out, indexOf, relocation));
  core.include({ source: compiled, name: callable?.name ?? compiled.name, write }, callable !== undefined);
}
