// The checker raises facts, and these tables word them. A fact with no entry, or with a part missing, fails the build.

import type { DiagnosticCode } from "../../../diagnostics/codes.js";
import { calls } from "./calls.js";
import { expressions } from "./expressions.js";
import { flow } from "./flow.js";
import { objects } from "./objects.js";
import { program } from "./program.js";
import { statements } from "./statements.js";
import { types } from "./types.js";
import type { Wording } from "./worded.js";

const WORDING = { ...calls, ...expressions, ...flow, ...objects, ...program, ...statements, ...types };

type Tables = typeof WORDING;

export type Fact = {
  [Kind in keyof Tables]: { readonly kind: Kind } & (Tables[Kind] extends Wording<infer Facts>
    ? Facts
    : never);
}[keyof Tables];

export function word(fact: Fact): { code: DiagnosticCode; message: string } {
  const { code, message } = WORDING[fact.kind] as Wording<Fact>;
  return { code, message: message(fact) };
}
