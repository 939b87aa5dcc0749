// Applies the words and attributes that stand before a declaration, and refuses those that do not fit it.

import type { Actual, Attribute, Expr, Modifiers, Stmt } from "../ast.js";
import { fail } from "../failure.js";
import type { Token } from "../lexer.js";

interface Modifier {
  readonly field: string;
  readonly fits: readonly Stmt["kind"][];
}

const visibility: Modifier = {
  field: "visibility",
  fits: ["variables", "proc", "aggregate", "enum", "module", "interface", "use", "import"],
};
const linkage: Modifier = { field: "linkage", fits: ["variables", "proc", "aggregate"] };
const modifiers: Record<string, Modifier> = {
  public: visibility,
  private: visibility,
  extern: linkage,
  export: linkage,
  config: { field: "config", fits: ["variables"] },
  inline: { field: "inline", fits: ["proc"] },
  override: { field: "override", fits: ["proc"] },
  prototype: { field: "prototype", fits: ["module"] },
};

export function modified({ at, text }: Token, declaration: Stmt): Stmt {
  const modifier = modifiers[text];
  if (!modifier?.fits.includes(declaration.kind))
    fail(at, `'${text}' cannot be applied to this kind of declaration`);
  const earlier: unknown = Reflect.get(declaration, modifier.field);
  if (earlier === true || earlier === text) fail(at, `'${text}' is written twice`);
  if (typeof earlier === "string") fail(at, `a declaration cannot be both '${text}' and '${earlier}'`);
  // A flag is false until now; visibility and linkage are absent, and keep the word.
  return { ...declaration, at, [modifier.field]: earlier === false ? true : text };
}

/** `extern "c_name" proc f();` keeps the name as the attribute `linkName`. */
export function linked(word: Token, name: Expr, declaration: Stmt): Stmt {
  return attributed([{ name: "linkName", actuals: [{ value: name }] }], modified(word, declaration));
}

export function attribute(path: Token[], actuals: Actual[]): Attribute {
  return { name: path.map(({ text }) => text).join("."), actuals };
}

/** The declaration keeps its own place, since attributes usually stand on the lines above. */
export function attributed(attributes: Attribute[], declaration: Stmt): Stmt {
  const added: Modifiers = { attributes: [...attributes, ...((declaration as Modifiers).attributes ?? [])] };
  return { ...declaration, ...added };
}
