// A scope: the names that a block, procedure, type or module declares, and the modules it uses.

import type { Location } from "../../diagnostics/diagnostic.js";
import type * as ast from "../../syntax/ast.js";
import type { Frame } from "../check/context.js";
import type { Witness } from "../check/interfaces.js";
import type { Initializer } from "../check/objects/field-init.js";
import type { Shadows } from "../check/tasks/shadows.js";
import type { Operand } from "../check/values/operand.js";
import type { Compilation } from "../compilation.js";
import type { Type } from "../types/types.js";
import type { Link } from "./imports.js";
import type { ModuleSymbol, ProcSymbol, Sym, VariableSymbol } from "./symbols.js";

/** The point of instantiation: where procedures are sought that the generic's own scope lacks. */
export interface InstantiationPoint {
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
  instantiationPoint?: InstantiationPoint;
  /** In the outermost scope of a routine. */
  frame?: Frame;
  /** Within a procedure that has interfaces as constraints, or an interface's default. */
  witnesses?: readonly Witness[];
  /** Around the body of a `foreach` without a `with` clause. */
  isForeach?: boolean;
  /** In the outermost scope of a task or `forall` body. */
  shadows?: Shadows;

  constructor(
    readonly compilation: Compilation,
    readonly parent?: Scope,
    readonly symbols = new Map<string, Sym[]>(),
  ) {
    this.module = parent?.module;
    this.witnesses = parent?.witnesses;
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
    if (operand?.kind === "value" && operand.expr.kind === "local" && operand.lvalue)
      operand.expr.symbol ??= symbol;
    if (name !== "_") this.symbols.set(name, [symbol]);
    return symbol;
  }

  get allSymbols(): Sym[] {
    return [...this.symbols.values()].flat();
  }

  get allMethods(): ProcSymbol[] {
    return [...(this.methods?.values() ?? [])].flat();
  }

  get nearestInstantiationPoint(): InstantiationPoint | undefined {
    return this.instantiationPoint ?? this.parent?.nearestInstantiationPoint;
  }

  /** A module's scope is shared by its own code and by each declaration that is checked ahead of its turn. */
  withFrame<T>(frame: Frame, action: () => T): T {
    const outer = this.frame;
    this.frame = frame;
    try {
      return action();
    } finally {
      this.frame = outer;
    }
  }

  get nearestFrame(): Frame | undefined {
    return this.frame ?? this.parent?.nearestFrame;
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
