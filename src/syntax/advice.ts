// Errors that can say what to write: spellings that Chapel 1.x had, and habits from other languages.

import type { Diagnostic } from "../diagnostics/diagnostic.js";
import { failure } from "./failure.js";
import type { Token } from "./lexer.js";

const removed = ({ at }: Token, message: string): Diagnostic => failure(at, message, "removed");

/** What the lexer can tell from two tokens. */
export function removedSpelling(token: Token, previous: Token | undefined): Diagnostic | undefined {
  const { type, text } = token;
  if (type === "name" && previous?.text === "single") {
    return removed(previous, `'single' has been removed: write 'sync ${text}', and read it with 'readFF()'`);
  }
  if (type === "<~>") return removed(token, "'<~>' has been removed: call 'read' or 'write'");
  return undefined;
}

/** Where the parser stopped. */
export interface Situation {
  readonly found: Token;
  /** The token that many places after `found`, or before it. */
  around(distance: number): Token | undefined;
  inRule(name: string): boolean;
  /** Whether `found` is a keyword, where a name would do. */
  readonly keywordForName: boolean;
}

export function adviceFor(situation: Situation): Diagnostic | undefined {
  return removedForm(situation) ?? forbiddenForm(situation) ?? foreignForm(situation);
}

function removedForm({ found, around, inRule }: Situation): Diagnostic | undefined {
  const { type, text } = found;
  if (type === "return" && inRule("Proc")) {
    return removed(found, "a body without braces now starts with 'do': write 'do return'");
  }
  if (inRule("Heading") && !inRule("Proc")) {
    if (type === "~" && around(1)?.type === "name") {
      return removed(found, "a deinitializer is now written 'proc deinit()'");
    }
    if (/^(?:[-+*/%&|^~!<>=#:]|by$|align$)/.test(text) && type !== "&&" && type !== "||") {
      return removed(found, `an operator is now declared with 'operator': write 'operator ${text}'`);
    }
  }
  if (type === "atomic" && around(1)?.type === "{") {
    return removed(found, "'atomic' statements have been removed: use atomic or sync variables");
  }
  if (type === "=>" && inRule("Variable")) {
    return removed(found, "'=>' aliases have been removed: write 'ref name = array'");
  }
  return undefined;
}

const declarers = [
  "var",
  "const",
  "ref",
  "param",
  "type",
  "proc",
  "iter",
  "record",
  "class",
  "enum",
  "module",
];
const afterName = ["=", ":", ",", ";", ")", "}"];

function forbiddenForm({ found, around, inRule, keywordForName }: Situation): Diagnostic | undefined {
  const { at, type, text } = found;
  const next = around(1)?.type ?? "";
  const declared = declarers.includes(around(-1)?.type ?? "") && (next === "(" || next === "{");
  if (keywordForName && (declared || afterName.includes(next))) {
    return failure(at, `'${text}' is a reserved word and cannot be a name: choose another`, "reserved-word");
  }
  if ((type === "=" || type === "compoundAssign") && inRule("If")) {
    const message = `a condition cannot assign${type === "=" ? ": write '==' to compare" : ` with '${text}'`}`;
    return failure(at, message, "invalid-assignment");
  }
  if ((type === "&&" || type === "||") && inRule("Heading")) {
    return failure(at, `'${text}' cannot be overloaded`, "invalid-operator");
  }
  return undefined;
}

const builtInTypes = ["int", "uint", "real", "bool", "string", "complex"];
const startsItem = (before: Token | undefined) => !before || [";", "{", "}", "(", ","].includes(before.type);

function foreignForm({ found, around, inRule }: Situation): Diagnostic | undefined {
  const [second, first] = [-2, -1].map(around);
  const sign = first?.type;
  if ((sign === "+" || sign === "-") && second?.type === sign) {
    return failure(second.at, `Chapel has no '${sign}${sign}': write '${sign}= 1'`);
  }
  const next = around(1);
  if ((found.type === "+" || found.type === "-") && next?.type === found.type) {
    return failure(found.at, `Chapel has no '${found.text}${found.text}': write '${found.text}= 1'`);
  }
  const opening = [-1, -2].find((distance) => around(distance)?.type === "(");
  if (opening && around(opening - 1)?.type === "for" && ["=", "var", "name", ";"].includes(found.type)) {
    return failure(found.at, "Chapel has no C-style 'for': write 'for i in 0..<n'");
  }
  if (first && found.type === "name" && builtInTypes.includes(first.text) && startsItem(second)) {
    const keyword = inRule("Formal") ? "" : "var ";
    return failure(first.at, `a type comes after its name: write '${keyword}${found.text}: ${first.text}'`);
  }
  if (second?.type === "number" && first?.type === ".") {
    return failure(second.at, `a real literal cannot end in a dot: write '${second.text}.0'`);
  }
  if (inRule("NewMember") && second?.type === ".") {
    return failure(second.at, `a member of a new object needs parentheses: write '(new ...).${first?.text}'`);
  }
  return undefined;
}
