// Resolves the library's concrete procedures, and the instantiations that they and a sample program reach,
// so that the build can compile them ahead.

import { CompileError } from "../../diagnostics/diagnostic.js";
import type * as ir from "../../ir/ir.js";
import type { Need, TypeFacts } from "../../prebuilt/library.js";
import type * as ast from "../../syntax/ast.js";
import { namesDeclaredBy } from "../../syntax/internal-index.js";
import { libraryFile } from "../../syntax/library-file.js";
import { internalIndex, internalStatement } from "../../syntax/library.js";
import { instantiateIfConcrete } from "../calls/concrete.js";
import { receiverTypeOf } from "../calls/selection.js";
import { Compilation } from "../compilation.js";
import { fieldType, storedFields } from "../objects/fields.js";
import { GENERATED, sure } from "../problems.js";
import { resolveAll } from "../program.js";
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
  readonly facts: ReadonlyMap<number, TypeFacts>;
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
  stmt.kind === "variables" && stmt.config ? namesDeclaredBy(stmt) : [];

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

function factsOf({ instances, scope }: AggregateSymbol, numbers: TypeNumbers): [number, TypeFacts][] {
  return [...instances.values()].flatMap((type) => {
    const number = numbers.of(type);
    if (number === undefined || type.generic || !type.struct) return [];
    // A program would make a second struct for a type without a number, and the optimizer would see two types.
    const fieldTypes = storedFields(type.symbol).map((field) =>
      sure(
        numbers.of(fieldType(type, field)),
        `'${typeName(type)}.${field.name}' to have a module-level type`,
      ),
    );
    const answers = [...scope.compilation.facts].map(([question, known]) => [question, known.get(type)]);
    const traits = Object.fromEntries(answers.filter(([, answer]) => typeof answer === "boolean"));
    return [[number, { struct: type.struct, fieldTypes, traits }]];
  });
}

/** Makes each call that some program could redirect look as it would in that program. */
function expectAnyProgram(compilation: Compilation, procs: readonly ProcSymbol[]): void {
  for (const proc of procs) {
    const receiver = receiverTypeOf(proc);
    const isOverridable = receiver?.kind === "class" && !receiver.object?.symbol.name.startsWith("chpl_");
    if (isOverridable) compilation.overridden.add(proc.name);
    if (proc.decl.form === "operator") compilation.userOperators.add(proc.name);
  }
}

function needsOf(
  { dispatch }: Compilation,
  symbols: readonly Sym[],
  numbers: TypeNumbers,
): Map<ir.Expr, Need> {
  const needs = new Map<ir.Expr, Need>();
  for (const symbol of symbols) {
    const operand = symbol.kind === "variable" ? symbol.operand : undefined;
    if (operand?.kind === "value" && operand.expr.kind === "global")
      needs.set(operand.expr, [symbol.at.file, symbol.name]);
  }
  for (const [type, id] of dispatch.classIds) {
    const number = numbers.of(type);
    if (number !== undefined) needs.set(id, number);
  }
  return needs;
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
  const scopes = [...compilation.internal.declareEverything(), ...modules.map((each) => each.members)];
  const symbols = scopes.flatMap(symbolsIn);
  const procs = symbols.filter((symbol) => symbol.kind === "proc");
  expectAnyProgram(compilation, procs);
  resolveConcrete(procs);
  // Under a name of the library's, no code gets a site in it.
  const [remark] = resolveAll(compilation, [{ file: libraryFile("sample"), text: sample }]).diagnostics;
  // A warning would be lost to the programs that get the prebuilt code.
  if (remark) throw new Error(`${remark.file}:${remark.line}: ${remark.message}`);

  const numbers = new TypeNumbers(compilation, table);
  const generated = [...compilation.generated.values()].flatMap(({ purpose, type, func }) => {
    const number = numbers.of(type);
    return number === undefined ? [] : { place: purpose, signature: String(number), func };
  });
  const internal = Array.from({ length: internalIndex().count }, (_, number) => internalStatement(number));
  return {
    resolutions: [...procs.flatMap((proc) => instancesOf(proc, numbers)), ...generated],
    facts: new Map(
      symbols.flatMap((symbol) => (symbol.kind === "aggregate" ? factsOf(symbol, numbers) : [])),
    ),
    needs: needsOf(compilation, symbols, numbers),
    wholeProgram: compilation.wholeProgram,
    unfound,
    configs: [...internal, ...modules].flatMap(({ body }) => body.flatMap(configsOf)),
  };
}
