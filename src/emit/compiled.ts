// Takes a function that was emitted with the library into a program's module.

import type { Compiled, Func, Hole } from "../ir/ir.js";
import { fromBase64, numberBytes, signedBytes, withInserts } from "./binary.js";
import { wasmTypeOf } from "./binaryen.js";
import type { IndexOf } from "./core.js";
import type { Unit } from "./unit.js";

/** A function's name, as its index is known last, or else the bytes. */
function fillingOf(unit: Unit, { target }: Hole): string | Uint8Array {
  switch (target.kind) {
    case "function":
      return unit.convention(target.callee).name;
    case "coreFunction":
      return unit.core.use(target.name).name;
    case "coreGlobal":
      return numberBytes(unit.core.globalNames.indexOf(target.name));
    case "result":
      return numberBytes(unit.resultGlobal(target.position, wasmTypeOf(target.type)).index);
    case "addressOf":
      return signedBytes(unit.staticAddressOf(target.of));
  }
}

export function includeCompiled(unit: Unit, func: Func, { code, holes }: Compiled): void {
  const { name, params, result } = unit.convention(func);
  const fillings = holes.map((hole) => ({ offset: hole.offset, filling: fillingOf(unit, hole) }));
  const link = (indexOf: IndexOf): Uint8Array =>
    withInserts(
      fromBase64(code),
      fillings.map(({ offset, filling }) => ({
        offset,
        bytes: typeof filling === "string" ? numberBytes(indexOf(filling)) : filling,
      })),
    );
  unit.core.include({ name, params, result, link });
}
