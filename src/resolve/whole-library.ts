// Resolves the library's concrete procedures, and the instantiations that they and a sample program reach,
// so that the build can compile them ahead.

import type { Source } from "../compile.js";
import { CompileError } from "../diagnostics/diagnostic.js";
import type * as ir from "../ir/ir.js";
import { instantiateIfConcrete } from "./calls/concrete.js";
import { isInitializer } from "./calls/formals.js";
import type { Instance } from "./calls/instances.js";
import { FOREIGN, placeKey, signatureKey } from "./calls/signature-key.js";
import { Compilation } from "./compilation.js";
import { isClass } from "./objects/fields.js";
import { GENERATED, sure } from "./problems.js";
import { resolveAll } from "./program.js";
import type { Scope } from "./scopes/scope.js";
import type { Sym, VariableSymbol } from "./scopes/symbols.js";

export interface WholeLibrary {
  /** Those whose callers need nothing that only the body tells, each with its keys. */
  readonly procs: ReadonlyMap<ir.Func, { readonly place: string; readonly signature: string }>;
  readonly variables: ReadonlyMap<ir.Global, VariableSymbol>;
  readonly wholeProgram: Compilation["wholeProgram"];
}

function symbolsIn({ symbols, methods }: Scope): Sym[] {
  return [...symbols.values(), ...(methods?.values() ?? [])]
    .flat()
    .flatMap((symbol) => (symbol.kind === "aggregate" ? symbolsIn(symbol.members) : [symbol]));
}

function isKnownBySignature({ origin, returns, mutated, aliased, outTypes }: Instance): boolean {
  const isRefined = returns.constant ?? returns.referential ?? returns.borrowsFromFormal;
  return (
    !origin?.used && returns.isKnownEarly && !isRefined && mutated.size + aliased.size + outTypes.size === 0
  );
}

export function resolveWholeLibrary(
  standardModules: readonly string[],
  sample: Source,
  fast: boolean,
): WholeLibrary {
  const compilation = new Compilation({ emit: "wasm", fast }, GENERATED);
  const standard = standardModules.map((name) => sure(compilation.modules.find(name, GENERATED)).members);
  const symbols = [compilation.root, ...compilation.internalScopes.values(), ...standard].flatMap(symbolsIn);
  const all = symbols.filter((symbol) => symbol.kind === "proc").filter((proc) => !isInitializer(proc));
  // Some program may override these.
  for (const { name, owner } of all)
    if (owner && isClass(owner) && !owner.name.startsWith("chpl_")) compilation.overridden.add(name);

  for (const proc of all) {
    try {
      instantiateIfConcrete(proc);
    } catch (error) {
      // Its signature needs its earlier formals, or it exists to give an error.
      if (!(error instanceof CompileError)) throw error;
    }
  }
  // A warning would be lost to the programs that get the prebuilt code.
  const [remark] = resolveAll(compilation, [sample]).diagnostics;
  if (remark) throw new Error(`${remark.file}:${remark.line}: ${remark.message}`);

  const procs = new Map<ir.Func, { place: string; signature: string }>();
  for (const proc of all.filter(({ decl }) => decl.body)) {
    for (const instance of [...(proc.instances?.values() ?? [])].flat().filter(isKnownBySignature)) {
      const signature = signatureKey(instance.fit);
      if (!signature.includes(FOREIGN)) procs.set(instance.func, { place: placeKey(proc.at), signature });
    }
  }

  const variables = new Map<ir.Global, VariableSymbol>();
  for (const symbol of symbols) {
    if (
      symbol.kind === "variable" &&
      symbol.operand?.kind === "value" &&
      symbol.operand.expr.kind === "global"
    )
      variables.set(symbol.operand.expr, symbol);
  }
  return { procs, variables, wholeProgram: compilation.wholeProgram };
}
