// A scope: the names that a block, procedure, type or module declares, and the modules it uses.

import type { Location } from "../../diagnostics/diagnostic.js";
import type * as ast from "../../syntax/ast.js";
import type { Compilation } from "../compilation.js";
import type { Initializer } from "../objects/field-init.js";
import type { Shadows } from "../tasks/shadows.js";
import type { Type } from "../types/types.js";
import type { Operand } from "../values/operand.js";
import type { Link } from "./imports.js";
import type { ModuleSymbol, ProcSymbol, Sym, VariableSymbol } from "./symbols.js";

/** The point of instantiation: where procedures are sought that the generic's own scope lacks. */
export interface Origin {
  readonly scope: Scope;
  used?: boolean;
}

export class Scope {
  /** Methods and operators, which are found by type as well as by scope. */
  methods?: Map<string, ProcSymbol[]>;
  uses?: ast.Use[];
  /** `uses`, resolved on first need. */
  links?: Link[];
  /** The types that the receivers of its methods name. */
  receivers?: Map<string, Type>;
  module?: ModuleSymbol;
  isLibrary: boolean;
  isModuleLevel = false;
  /** How many scopes enclose it. Variables of a deeper scope die sooner. */
  readonly depth: number;

  /** In the outermost scope of a method: the `this` whose fields and methods need no prefix. */
  self?: VariableSymbol;
  /** Beside `self`, while its fields are being initialized. */
  initializer?: Initializer;
  /** In the outermost scope of a generic procedure. */
  origin?: Origin;
  /** In the outermost scope of a task or `forall` body. */
  shadows?: Shadows;

  constructor(
    readonly compilation: Compilation,
    readonly parent?: Scope,
    readonly symbols = new Map<string, Sym[]>(),
  ) {
    this.module = parent?.module;
    this.isLibrary = parent?.isLibrary ?? true;
    this.depth = (parent?.depth ?? 0) + 1;
  }

  child(): Scope {
    return new Scope(this.compilation, this);
  }

  add(symbol: Sym): void {
    append(this.symbols, symbol.name, symbol);
  }

  addMethod(symbol: ProcSymbol): void {
    append((this.methods ??= new Map()), symbol.name, symbol);
  }

  /** Declares a name whose meaning is already known. */
  bind(name: string, at: Location, operand?: Operand): VariableSymbol {
    const symbol: VariableSymbol = { kind: "variable", name, at, scope: this, operand };
    if (name !== "_") this.symbols.set(name, [symbol]);
    return symbol;
  }

  get allSymbols(): Sym[] {
    return [...this.symbols.values()].flat();
  }

  get allMethods(): ProcSymbol[] {
    return [...(this.methods?.values() ?? [])].flat();
  }

  get nearestOrigin(): Origin | undefined {
    return this.origin ?? this.parent?.nearestOrigin;
  }

  isWithin(other: Scope): boolean {
    return this === other || (this.parent?.isWithin(other) ?? false);
  }
}

function append<T>(map: Map<string, T[]>, key: string, item: T): void {
  const items = map.get(key);
  if (items) items.push(item);
  else map.set(key, [item]);
}
