// The check that something may be changed. Library code is trusted.

import type { Location } from "../../../diagnostics/diagnostic.js";
import { fail, problem } from "../../errors/problems.js";
import { isKnown } from "../../types/types.js";
import type { Context } from "../context.js";
import type { Operand } from "./operand.js";

/** `action` completes "cannot ... const 'x'". */
export function demandMutable(
  cx: Context,
  target: Operand,
  at: Location,
  action: string,
  mayBeTemporary = false,
): void {
  if (target.kind === "pack")
    return target.elements.forEach((each) => demandMutable(cx, each, at, action, mayBeTemporary));
  if (target.kind === "type") fail(at, { kind: "changeOfType", action });
  if (target.kind === "param") {
    if (mayBeTemporary) return;
    fail(at, { kind: "changeOfParam", action });
  }
  if (!cx.scope.isLibrary && !cx.isUnevaluated) {
    const { constness, lvalue, type } = target;
    if (constness?.wholeIsDeprecated) cx.compilation.warn(at, { kind: "implicitRefThis" });
    else if (constness) {
      const error = problem(
        at,
        { kind: "changeOfConst", action, what: constness.what },
        constness.hint ? [{ message: constness.hint }] : undefined,
      );
      if (!constness.isLenient) throw error;
      cx.compilation.refuse(error);
    }
    if (!lvalue && !mayBeTemporary && !isKnown(type, "_array"))
      fail(at, { kind: "changeOfTemporary", action });
  }
  cx.use("isChanged", target.usages);
}
