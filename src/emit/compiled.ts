// Takes a function that was emitted with the library into a program's module.

import type { Compiled, Func, Hole } from "../ir/ir.js";
import { fromBase64 } from "./base64.js";
import { wasmTypeOf } from "./binaryen.js";
import type { Convention } from "./convention.js";
import type { Unit } from "./unit.js";

/** A function goes by its name, as its index is known last. */
function fillingOf(unit: Unit, own: Convention, target: Hole["target"]): string | number {
  switch (target.kind) {
    case "function":
      return unit.convention(target.callee).name;
    case "coreFunction":
      return unit.core.use(target.name).name;
    case "coreGlobal":
      return unit.core.globalNames.indexOf(target.name);
    case "result":
      return unit.resultGlobal(target.position, wasmTypeOf(target.type)).index;
    case "addressOf":
      return unit.staticAddressOf(target.of);
    case "task":
      return unit.survey.tasks.indexOf(target.callee);
    case "resumption":
      return unit.resumable.push(own) - 1;
  }
}

/** Whether the hole is the operand of an `i32.const`, and not an index. */
export const isConstant = ({ kind }: Hole["target"]): boolean =>
  kind === "addressOf" || kind === "task" || kind === "resumption";

export function includeCompiled(unit: Unit, func: Func, compiled: Compiled): void {
  const convention = unit.convention(func);
  const { name, params, result, parks } = convention;
  const { code, holes } = (!unit.core.hasThreads && compiled.withoutThreads) || compiled;
  const fillings = holes.map(({ offset, target }) => ({ offset, target, value: fillingOf(unit, convention, target) }));
  unit.core.include(
    {
      name,
      params,
      result,
      write: (out, indexOf) =>
        out.filled(fromBase64(code), fillings, ({ target, value }) => {
          if (typeof value === "string") out.number(indexOf(value));
          else if (isConstant(target)) out.signed(value);
          else out.number(value);
        }),
    },
    parks || unit.survey.called.has(func),
  );
}
