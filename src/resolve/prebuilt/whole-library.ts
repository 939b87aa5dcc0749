// Resolves the library's concrete procedures, and the instantiations that they and some sample programs reach,
// so that the build can compile them ahead.

import { CompileError } from "../../diagnostics/diagnostic.js";
import type * as ir from "../../ir/ir.js";
import type { Need } from "../../prebuilt/prebuilt.js";
import type * as ast from "../../syntax/ast.js";
import { libraryFile } from "../../syntax/library-file.js";
import { internalModules } from "../../syntax/library.js";
import { instantiateIfConcrete } from "../calls/concrete.js";
import { Compilation } from "../compilation.js";
import { fieldType, isClass, storedFields } from "../objects/fields.js";
import { GENERATED, sure } from "../problems.js";
import { resolveAll } from "../program.js";
import { patternNames } from "../scopes/declare.js";
import type { Scope } from "../scopes/scope.js";
import type { AggregateSymbol, ProcSymbol, Sym } from "../scopes/symbols.js";
import { typeName } from "../types/type-name.js";
import { placeKey } from "./ready-made.js";
import { summarize, type Summary } from "./summaries.js";
import { TypeNumbers, type TypeTable } from "./type-numbers.js";

/** A function, with the keys by which `ReadyMade` asks for it. */
export interface Resolution {
  readonly place: string;
  readonly signature: string;
  readonly summary?: Summary;
  readonly func: ir.Func;
}

export interface WholeLibrary {
  readonly resolutions: readonly Resolution[];
  /** By the number of the type. */
  readonly structs: ReadonlyMap<number, ir.StructType>;
  /** The library's variables, and the constants that are the ids of its classes. */
  readonly needs: ReadonlyMap<ir.Expr, Need>;
  readonly wholeProgram: Compilation["wholeProgram"];
  readonly unfound: ReadonlySet<string>;
  readonly configs: readonly string[];
}

const symbolsIn = (scope: Scope): Sym[] =>
  [...scope.allSymbols, ...scope.allMethods].flatMap((symbol) =>
    symbol.kind === "aggregate" ? [symbol, ...symbolsIn(symbol.members)] : [symbol],
  );

const configsOf = (stmt: ast.Stmt): string[] =>
  stmt.kind === "variables" && stmt.config
    ? stmt.variables.flatMap(({ pattern }) => patternNames(pattern).map(({ name }) => name))
    : [];

function resolveConcrete(procs: readonly ProcSymbol[]): void {
  for (const proc of procs) {
    try {
      instantiateIfConcrete(proc);
    } catch (error) {
      // Its signature needs its earlier formals, or it exists to give an error.
      if (!(error instanceof CompileError)) throw error;
    }
  }
}

function instancesOf({ instances, at, decl }: ProcSymbol, numbers: TypeNumbers): Resolution[] {
  return [...((decl.body && instances?.values()) ?? [])].flat().flatMap((instance) => {
    const signature = numbers.signatureOf(instance.fit);
    const summary = summarize(instance, numbers);
    return signature !== undefined && summary
      ? { place: placeKey(at), signature, summary, func: instance.func }
      : [];
  });
}

function structsOf({ instances }: AggregateSymbol, numbers: TypeNumbers): [number, ir.StructType][] {
  return [...instances.values()].flatMap((type) => {
    const number = numbers.of(type);
    if (number === undefined || type.generic || !type.struct) return [];
    // A program would make a second struct for such a field, and the optimizer would take them for two types.
    const odd = storedFields(type.symbol).find((field) => numbers.of(fieldType(type, field)) === undefined);
    if (odd)
      throw new Error(`the field '${odd.name}' of '${typeName(type)}' has a type that cannot be prebuilt`);
    return [[number, type.struct]];
  });
}

export function resolveWholeLibrary(
  standardModules: readonly string[],
  sample: string,
  fast: boolean,
  table: TypeTable,
): WholeLibrary {
  const compilation = new Compilation({ emit: "wasm", fast }, GENERATED);
  const unfound = (compilation.unfound = new Set());
  const modules = standardModules.map((name) => sure(compilation.modules.find(name, GENERATED)));
  const scopes = [
    compilation.root,
    ...compilation.internalScopes.values(),
    ...modules.map((each) => each.members),
  ];
  const symbols = scopes.flatMap(symbolsIn);
  const procs = [...new Set(symbols)].filter((symbol) => symbol.kind === "proc");
  for (const { name, owner, decl } of procs) {
    // Some program may override these, or overload those.
    if (owner && isClass(owner) && !owner.name.startsWith("chpl_")) compilation.overridden.add(name);
    if (decl.form === "operator") compilation.userOperators.add(name);
  }
  resolveConcrete(procs);
  // Under a name of the library's, no code gets a site in it.
  const source = { file: libraryFile("sample"), text: sample };
  // A warning would be lost to the programs that get the prebuilt code.
  const [remark] = resolveAll(compilation, [source]).diagnostics;
  if (remark) throw new Error(`${remark.file}:${remark.line}: ${remark.message}`);

  const numbers = new TypeNumbers(compilation, table);
  const resolutions = procs.flatMap((proc) => instancesOf(proc, numbers));
  for (const { purpose, type, func } of compilation.generated.values()) {
    const number = numbers.of(type);
    if (number !== undefined) resolutions.push({ place: purpose, signature: String(number), func });
  }
  const needs = new Map<ir.Expr, Need>();
  for (const symbol of symbols) {
    const operand = symbol.kind === "variable" ? symbol.operand : undefined;
    if (operand?.kind === "value" && operand.expr.kind === "global")
      needs.set(operand.expr, [symbol.at.file, symbol.name]);
  }
  for (const [type, id] of compilation.dispatch.classIds) {
    const number = numbers.of(type);
    if (number !== undefined) needs.set(id, number);
  }
  const bodies = [...internalModules(), ...modules].map(({ body }) => body);
  const configs = bodies.flat().flatMap(configsOf);
  const aggregates = symbols.filter((symbol) => symbol.kind === "aggregate");
  const structs = new Map(aggregates.flatMap((symbol) => structsOf(symbol, numbers)));
  return { resolutions, structs, needs, wholeProgram: compilation.wholeProgram, unfound, configs };
}
