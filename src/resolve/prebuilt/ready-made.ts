// The resolver's side of the prebuilt library: takes from it whatever need not be resolved again.

import type { Location } from "../../diagnostics/diagnostic.js";
import type * as ir from "../../ir/ir.js";
import type { Entry, Library, TypeFacts } from "../../prebuilt/library.js";
import type * as ast from "../../syntax/ast.js";
import type { Instance } from "../calls/instances.js";
import type { Compilation } from "../compilation.js";
import { storedFields } from "../objects/fields.js";
import type { FieldSymbol, ProcSymbol, VariableSymbol } from "../scopes/symbols.js";
import type { Composite, Type } from "../types/types.js";
import { restore } from "./summaries.js";
import { TypeNumbers } from "./type-numbers.js";

const placeKeys = new WeakMap<Location, string>();

/** A string that is made once is also hashed once. */
export function placeKey(at: Location): string {
  let key = placeKeys.get(at);
  if (!key) placeKeys.set(at, (key = `${at.file}:${at.line}:${at.column}`));
  return key;
}

/** Calls of methods never find other procedures, nor the reverse. */
export const soughtName = (name: string, isMethod: boolean): string => (isMethod ? `.${name}` : name);

function baseName(type: ast.Expr | undefined): string | undefined {
  if (type?.kind === "call") return baseName(type.callee);
  if (type?.kind === "postfix" || type?.kind === "decorated") return baseName(type.operand);
  return type?.kind === "name" ? type.name : undefined;
}

export class ReadyMade {
  private readonly numbers: TypeNumbers;
  private readonly supplied = new Set<ir.Global>();
  private readonly ownTypes = new Set<string | undefined>();
  /** The program's procedures with a name that the library sought in vain when it was built. */
  private readonly rivals: ast.Proc[] = [];

  constructor(
    private readonly compilation: Compilation,
    private readonly library: Library,
  ) {
    this.numbers = new TypeNumbers(compilation, library.types);
  }

  noteType(name: string): void {
    this.ownTypes.add(name);
  }

  noteProc({ name, decl, owner }: ProcSymbol): void {
    const isMethod = !!decl.receiver && decl.form !== "operator";
    if (!owner && this.library.unfound.has(soughtName(name, isMethod))) this.rivals.push(decl);
  }

  /** Whether it was prebuilt. If so, it is now as its body would have left it. */
  instantiate(instance: Instance): boolean {
    const { fit, func } = instance;
    const signature = this.numbers.signatureOf(fit);
    const entry = signature === undefined ? undefined : this.entryFor(placeKey(fit.proc.at), signature);
    if (!entry?.summary) return false;
    restore(instance, entry.summary, this.numbers);
    this.stub(func, entry);
    return true;
  }

  /** The same, for a function that the compiler writes. */
  generate(purpose: string, type: Type, func: ir.Func): boolean {
    const number = this.numbers.of(type);
    const entry = number === undefined ? undefined : this.entryFor(purpose, String(number));
    if (entry) this.stub(func, entry);
    return entry !== undefined;
  }

  structFor(type: Composite): ir.StructType | undefined {
    return this.factsOf(type)?.struct;
  }

  fieldType(type: Composite, field: FieldSymbol): Type | undefined {
    const number = this.factsOf(type)?.fieldTypes[storedFields(type.symbol).indexOf(field)];
    return number === undefined ? undefined : this.numbers.at(number);
  }

  trait(question: string, type: Composite): boolean | undefined {
    return this.isUsable ? this.factsOf(type)?.traits[question] : undefined;
  }

  globalFor({ scope, at, name }: VariableSymbol): ir.Global | undefined {
    return scope.isLibrary ? this.library.variable(at.file, name) : undefined;
  }

  private factsOf(type: Composite): TypeFacts | undefined {
    const number = this.numbers.of(type);
    return number === undefined ? undefined : this.library.factsOf(number);
  }

  private entryFor(place: string, signature: string): Entry | undefined {
    return this.isUsable ? this.library.entryFor(place, signature) : undefined;
  }

  private get isUsable(): boolean {
    return this.rivals.every(this.needsOwnType);
  }

  /** If not, a generic of the library could find it at its point of instantiation, and then do otherwise. */
  private readonly needsOwnType = ({ receiver, formals }: ast.Proc): boolean =>
    this.ownTypes.has(baseName(receiver)) || !!formals?.some(({ type }) => this.ownTypes.has(baseName(type)));

  /** Declares the variables that it needs, as mentioning them would, and the classes, as making objects would. */
  private stub(func: ir.Func, entry: Entry): void {
    const { compilation, supplied } = this;
    for (const { global, need } of this.library.stub(func, entry)) {
      if (supplied.has(global)) continue;
      supplied.add(global);
      if (typeof need === "number")
        compilation.dispatch.storeClassId(global, this.numbers.at(need) as Composite);
      else (compilation.declaredIn(need[0], need[1]) as VariableSymbol).force?.();
    }
  }
}
