// The checker's side of the prebuilt library: takes from it whatever need not be checked again.

import type { Location } from "../../diagnostics/diagnostic.js";
import type * as ast from "../../syntax/ast.js";
import type { Instance } from "../check/calls/instances.js";
import type { Compilation } from "../compilation.js";
import { type FieldSymbol, type ProcSymbol, storedFields, type VariableSymbol } from "../scopes/symbols.js";
import type * as tree from "../tree/tree.js";
import type { Composite, Type } from "../types/types.js";
import { restore, type Summary } from "./summaries.js";
import { TypeNumbers, type TypeTable } from "./type-numbers.js";

/** What a global of prebuilt code stands for: a variable of the library, or the id of the class with this number. */
export type Need = readonly [file: string, name: string] | number;

export interface Entry extends tree.PrebuiltCode {
  /** Absent for a routine that the compiler writes. */
  readonly summary?: Summary;
}

/** Of a record or a class. */
export interface TypeFacts {
  /** Of its stored fields, as numbers. */
  readonly fieldTypes: readonly number[];
  readonly traits: Readonly<Record<string, boolean>>;
}

export interface PrebuiltLibrary {
  readonly types: TypeTable;
  /** The procedures that its generics sought and did not find. */
  readonly unfound: ReadonlySet<string>;
  entryFor(place: string, signature: string): Entry | undefined;
  needsOf(entry: Entry): readonly { readonly need: Need }[];
  factsOf(type: number): TypeFacts | undefined;
}

const placeKeys = new WeakMap<Location, string>();

/** A string that is made once is also hashed once. */
export function placeKey(at: Location): string {
  let key = placeKeys.get(at);
  if (!key) placeKeys.set(at, (key = `${at.file}:${at.line}:${at.column}`));
  return key;
}

/** Calls of methods never find other procedures, nor the reverse. */
export const soughtName = (name: string, isMethod: boolean): string => (isMethod ? `.${name}` : name);

/** The same, where the call had a tuple or an array of them among its actuals. */
export const soughtWithTuple = (name: string): string => `${name}()`;

const isTupleType = (type: ast.Expr | undefined): boolean =>
  type?.kind === "tuple" || (type?.kind === "binary" && type.op === "*");

function baseName(type: ast.Expr | undefined): string | undefined {
  if (type?.kind === "call") return baseName(type.callee);
  if (type?.kind === "postfix" || type?.kind === "decorated") return baseName(type.operand);
  return type?.kind === "name" ? type.name : undefined;
}

export class Prebuilt {
  readonly numbers: TypeNumbers;
  private readonly supplied = new Set<Need>();
  private readonly ownTypes = new Set<string | undefined>();
  /** Whether each of the program's type aliases of that name is a tuple. */
  private readonly aliases = new Map<string | undefined, boolean>();
  /** The program's procedures with a name that the library sought in vain when it was built. */
  private readonly overloads: ast.Proc[] = [];

  constructor(
    private readonly compilation: Compilation,
    private readonly library: PrebuiltLibrary,
  ) {
    this.numbers = new TypeNumbers(compilation, library.types);
  }

  noteType(name: string): void {
    this.ownTypes.add(name);
  }

  noteAlias(name: string, type: ast.Expr | undefined): void {
    this.aliases.set(name, isTupleType(type) && (this.aliases.get(name) ?? true));
  }

  noteProc({ name, decl, owner }: ProcSymbol): void {
    const isMethod = !!decl.receiver && decl.form !== "operator";
    if (!owner && this.library.unfound.has(soughtName(name, isMethod))) this.overloads.push(decl);
  }

  /** Whether it was prebuilt. If so, it is now as its body would have left it. */
  instantiate(instance: Instance): boolean {
    const { fit, routine } = instance;
    const signature = this.numbers.signatureOf(fit);
    const entry = signature === undefined ? undefined : this.entryFor(placeKey(fit.proc.at), signature);
    if (!entry?.summary) return false;
    restore(instance, entry.summary, this.numbers, entry.stub !== undefined);
    this.stub(routine, entry);
    return true;
  }

  /** The same, for a function that the compiler writes. */
  generate(purpose: string, type: Type, routine: tree.Routine): boolean {
    const number = this.numbers.of(type);
    const entry = number === undefined ? undefined : this.entryFor(purpose, String(number));
    if (entry) this.stub(routine, entry);
    return entry !== undefined;
  }

  hasLayout(type: Composite): boolean {
    return this.factsOf(type) !== undefined;
  }

  fieldType(type: Composite, field: FieldSymbol): Type | undefined {
    const number = this.factsOf(type)?.fieldTypes[storedFields(type.symbol).indexOf(field)];
    return number === undefined ? undefined : this.numbers.at(number);
  }

  trait(question: string, type: Composite): boolean | undefined {
    return this.isUsable ? this.factsOf(type)?.traits[question] : undefined;
  }

  private factsOf(type: Composite): TypeFacts | undefined {
    const number = this.numbers.of(type);
    return number === undefined ? undefined : this.library.factsOf(number);
  }

  private entryFor(place: string, signature: string): Entry | undefined {
    return this.isUsable ? this.library.entryFor(place, signature) : undefined;
  }

  private get isUsable(): boolean {
    return this.overloads.every((decl) => this.needsOwnType(decl) || this.needsUnsoughtTuple(decl));
  }

  /** A user's overload on library types can change what a library generic calls, so prebuilt code would be stale. */
  private readonly needsOwnType = ({ receiver, formals }: ast.Proc): boolean =>
    this.ownTypes.has(baseName(receiver)) || !!formals?.some(({ type }) => this.ownTypes.has(baseName(type)));

  private needsUnsoughtTuple({ name, formals = [] }: ast.Proc): boolean {
    return (
      !this.library.unfound.has(soughtWithTuple(name)) &&
      formals.some(
        ({ type, default: value }) =>
          !value && (isTupleType(type) || (type?.kind === "name" && this.aliases.get(type.name))),
      )
    );
  }

  /** Declares the variables that it needs, as mentioning them would, and the classes, as making objects would. */
  private stub(routine: tree.Routine, entry: Entry): void {
    const { compilation, supplied } = this;
    routine.prebuilt = entry;
    for (const { need } of this.library.needsOf(entry)) {
      if (supplied.has(need)) continue;
      supplied.add(need);
      if (typeof need === "number") compilation.dispatch.classId(this.numbers.at(need) as Composite);
      else (compilation.declaredIn(need[0], need[1]) as VariableSymbol).force?.();
    }
  }
}
