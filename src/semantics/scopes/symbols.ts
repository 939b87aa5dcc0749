// What names refer to. A declaration gets a new symbol each time its scope is entered, so a procedure
// nested in a generic one is a different procedure in each instantiation.

import type { Location } from "../../diagnostics/diagnostic.js";
import type * as ast from "../../syntax/ast.js";
import type { Verdict } from "../check/calls/candidates.js";
import type { Instance } from "../check/calls/instances.js";
import type { Context, Frame } from "../check/context.js";
import type { Operand, Param } from "../check/values/operand.js";
import type * as tree from "../tree/tree.js";
import type { Composite, EnumType, Type } from "../types/types.js";
import type { Scope } from "./scope.js";

export interface Declared {
  readonly name: string;
  readonly at: Location;
  readonly scope: Scope;
  readonly private?: boolean;
  readonly attributes?: readonly ast.Attribute[];
}

/** A variable that is declared in one place and initialized in others. */
export interface SplitInit {
  /** The mentions that initialize it. */
  readonly points: ReadonlySet<ast.Name>;
  readonly declaredType?: Type;
  readonly isRef: boolean;
  /** With no value, the variable gets its type's default. */
  initialize(cx: Context, at: Location, value: Operand | undefined): void;
}

export interface Ownership {
  readonly frame: Frame;
  /** Absent if its type needs no clean-up. */
  readonly own?: tree.Own;
  /** Its value is moved or shared somewhere. */
  isPassedOn?: boolean;
}

/** Also a formal, a loop index, a type alias, a param or an enum constant. */
export interface VariableSymbol extends Declared {
  readonly kind: "variable";
  /** Absent until the declaration is resolved. */
  operand?: Operand;
  /** Resolves the declaration ahead of its turn. Module-level variables have it. */
  force?: () => void;
  failed?: boolean;
  /** What is missing, for an `extern` name that nothing provides. */
  unsupported?: string;
  split?: SplitInit;
  /** For a local that owns its value. */
  ownership?: Ownership;
  /** A nested procedure mentions it, so any call may use it. */
  isCaptured?: boolean;
  usage?: tree.Usage;
  /** For a module-level variable: which of its module's statements declares it. */
  readonly position?: number;
  /** For a shadow variable with a reduce intent: its task's side of the reduction. */
  reduction?: Operand;
}

export interface ProcSymbol extends Declared {
  readonly kind: "proc";
  readonly decl: ast.Proc;
  /** The type whose body declares it. */
  readonly owner?: AggregateSymbol;
  /** `null` once known to have no receiver. */
  receiverType?: Type | null;
  verdicts?: Map<string, Verdict>;
  instances?: Map<string, Instance[]>;
}

export interface FieldSymbol {
  readonly name: string;
  readonly at: Location;
  readonly owner: AggregateSymbol;
  readonly storage: ast.Storage;
  readonly type?: ast.Expr;
  readonly init?: ast.Expr;
  /** What `type` means, once it is known not to depend on the other fields. */
  plainType?: Type;
  /** For a `type` field of a program's own type: the hidden field that keeps an array type's domain. */
  keeper?: FieldSymbol;
  /** For such a hidden field: the `type` field. */
  readonly keeps?: FieldSymbol;
}

export interface AggregateSymbol extends Declared {
  readonly kind: "aggregate";
  readonly decl: ast.Aggregate;
  /** Holds its methods and nested types. */
  readonly members: Scope;
  readonly fields: FieldSymbol[];
  readonly fieldsByName: Map<string, FieldSymbol>;
  readonly instances: Map<string, Composite>;
  /** `null` once known to have no parent. */
  parent?: Composite | null;
  /** Inherited ones first. */
  genericFields?: readonly FieldSymbol[];
  storedFields?: readonly FieldSymbol[];
}

export interface EnumSymbol extends Declared {
  readonly kind: "enum";
  readonly decl: ast.Enum;
  readonly members: Scope;
  type?: EnumType;
  values?: (Param | undefined)[];
}

export interface ModuleSymbol extends Declared {
  readonly kind: "module";
  readonly body: readonly ast.Stmt[];
  readonly members: Scope;
  readonly parent?: ModuleSymbol;
  /** Errors need no handling in it. */
  readonly prototype: boolean;
}

export interface InterfaceSymbol extends Declared {
  readonly kind: "interface";
  readonly decl: ast.Interface;
}

/** An `implements` statement, or a name after a type's own. */
export interface Implementation {
  /** Of the interface. */
  readonly name: string;
  readonly at: Location;
  readonly scope: Scope;
  readonly subject: AggregateSymbol | readonly ast.Actual[];
  types?: readonly Type[];
}

export type Sym = VariableSymbol | ProcSymbol | AggregateSymbol | EnumSymbol | ModuleSymbol | InterfaceSymbol;

export const withSubmodules = (module: ModuleSymbol): ModuleSymbol[] => [
  module,
  ...module.members.allSymbols.flatMap((symbol) => (symbol.kind === "module" ? withSubmodules(symbol) : [])),
];

export const isClass = (symbol: AggregateSymbol): boolean => symbol.decl.form === "class";
export const isStored = (field: FieldSymbol): boolean =>
  field.storage !== "type" && field.storage !== "param";
export const storedFields = (symbol: AggregateSymbol): readonly FieldSymbol[] =>
  (symbol.storedFields ??= [
    ...symbol.fields.filter(isStored),
    ...symbol.fields.flatMap(({ keeper }) => keeper ?? []),
  ]);
