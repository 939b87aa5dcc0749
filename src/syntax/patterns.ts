import type { Name, Pattern } from "./ast.js";

/** The names that it binds, which `_` is not. */
export function patternNames(pattern: Pattern): Name[] {
  if (pattern.kind !== "name") return pattern.elements.flatMap(patternNames);
  return pattern.name === "_" ? [] : [pattern];
}
