// The reserved words that the grammar reads as names. A program may use them but not declare them.
// The library may, since it is what defines them.

import type { Location } from "../../diagnostics/diagnostic.js";
import type { Pattern } from "../ast.js";
import { fail } from "../failure.js";
import type { Token } from "../lexer.js";
import { isLibraryFile } from "../library-file.js";

const reserved = new Set(
  `bool bytes complex domain false imag index int locale nil noinit none nothing real string subdomain
   this true uint void`.split(/\s+/),
);

function checkName(name: string, at: Location): void {
  if (reserved.has(name) && !isLibraryFile(at.file)) {
    fail(at, `'${name}' is a reserved word and cannot be declared: choose another name`, "reserved-word");
  }
}

export function declaredName({ text, at }: Token): string {
  checkName(text, at);
  return text;
}

export function declaredPattern<P extends Pattern>(pattern: P): P {
  if (pattern.kind === "name") checkName(pattern.name, pattern.at);
  else pattern.elements.forEach(declaredPattern);
  return pattern;
}
