// Resolves a whole program: initializes its modules in order, runs `main`, and cleans up.

import type { BuildOptions, Source } from "../compile.js";
import type { Diagnostic } from "../diagnostics/diagnostic.js";
import * as build from "../ir/build.js";
import type * as ir from "../ir/ir.js";
import type { Library } from "../prebuilt/library.js";
import { call, callLibrary, positional } from "./calls/calls.js";
import { Compilation } from "./compilation.js";
import { Context } from "./context.js";
import { checkDeclarations, checkUncalledInitializers } from "./objects/declarations.js";
import { fail, GENERATED, sure, TooLarge } from "./problems.js";
import { dependenciesOf } from "./scopes/dependencies.js";
import { type ModuleSymbol, type ProcSymbol, withSubmodules } from "./scopes/symbols.js";
import { declareConfigs } from "./statements/configs.js";
import { moduleContext } from "./statements/globals.js";
import { resolveStatements } from "./statements/statements.js";
import { syncScope } from "./tasks/statements.js";
import { structFor } from "./types/representation.js";
import { typeName } from "./types/type-name.js";
import { INT, isIntegral, VOID } from "./types/types.js";
import { convertNumber } from "./values/convert.js";
import { boolParam, read } from "./values/operand.js";

export interface Resolved {
  readonly diagnostics: Diagnostic[];
  /** Absent if there are errors. */
  readonly program?: ir.Program;
}

export function resolveProgram(
  sources: readonly Source[],
  options: BuildOptions,
  prebuilt?: Library,
): Resolved {
  const compilation = new Compilation(
    options,
    { file: sources[0]?.file ?? "", line: 1, column: 1 },
    prebuilt,
  );
  try {
    return resolveAll(compilation, sources);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    return { diagnostics: [...compilation.diagnostics, error.diagnostic] };
  }
}

export function resolveAll(compilation: Compilation, sources: readonly Source[]): Resolved {
  const { options, start } = compilation;
  const main = build.func("program");
  const given: ModuleSymbol[] = [];
  for (const source of sources)
    compilation.recover(start, () => given.push(...compilation.modules.load(source)));
  if (!compilation.failed) {
    compilation.recover(start, () => writeMain(Context.forFunc(compilation.root, main), given));
    // Laying a type out resolves its fields, which may yet fail.
    for (const type of compilation.unfinishedTypes) {
      const at = type.symbol.scope.isLibrary ? start : type.symbol.at;
      // A field that fails may have made more types that fail, without end.
      if (!compilation.recover(at, () => structFor(type).fields)) break;
    }
    compilation.dispatch.finish();
  }
  // Last, so that what this reaches does not become part of the program.
  if (!compilation.failed)
    for (const { members } of compilation.modules.user.flatMap(withSubmodules))
      checkUncalledInitializers(members);
  for (const error of compilation.lastErrors) compilation.report(error.diagnostic);
  const unused = Object.keys(options.configs ?? {}).find((name) => !compilation.usedSettings.has(name));
  if (unused && !compilation.failed)
    compilation.recover(start, () =>
      fail(start, "bad-config", `the program has no config named '${unused}'`),
    );
  const { diagnostics, files, failed, punned } = compilation;
  return { diagnostics, program: failed ? undefined : { main, tasks: [], files, punned } };
}

const procsNamed = (module: ModuleSymbol, name: string): ProcSymbol[] =>
  module.members.symbols.get(name)?.filter((each) => each.kind === "proc") ?? [];

function mainModule(given: readonly ModuleSymbol[], wanted: string | undefined): ModuleSymbol {
  const all = given.flatMap(withSubmodules);
  const { at } = sure(given[0]);
  if (wanted)
    return (
      all.find(({ name }) => name === wanted.split(".").at(-1)) ??
      fail(at, "no-module", `the main module '${wanted}' is not in the program`)
    );
  const withMain = all.filter((module) => procsNamed(module, "main").length > 0);
  const [chosen, rival] =
    withMain.length > 0 ? withMain : given.filter((module) => module.at.file === at.file);
  if (!rival) return sure(chosen);
  const why =
    withMain.length > 0
      ? "have a 'main' procedure"
      : "could be the main module, as none has a 'main' procedure";
  fail(
    rival.at,
    "main-module",
    `both '${chosen?.name}' and '${rival.name}' ${why}; choose with --main-module`,
  );
}

/** Each module comes after those that it needs, unless they need it too. */
function initializationOrder(
  main: ModuleSymbol,
  dependencies: (module: ModuleSymbol) => readonly ModuleSymbol[],
): ModuleSymbol[] {
  const seen = new Set<ModuleSymbol>();
  const visit = (module: ModuleSymbol): ModuleSymbol[] =>
    seen.has(module) || !seen.add(module) ? [] : [...dependencies(module).flatMap(visit), module];
  return visit(main);
}

function writeMain(cx: Context, given: readonly ModuleSymbol[]): void {
  const { compilation } = cx;
  const dependencies = new Map<ModuleSymbol, ModuleSymbol[]>();
  // Checking a module's uses may load more modules, which this loop then reaches.
  for (const top of compilation.modules.user)
    for (const module of withSubmodules(top)) dependencies.set(module, dependenciesOf(module));
  for (const module of dependencies.keys()) checkDeclarations(module.members);
  if (compilation.failed) return;
  const home = mainModule(given, compilation.options.mainModule);
  const modules = initializationOrder(home, (module) => dependencies.get(module) ?? []);
  const [main, rival] = procsNamed(home, "main");
  if (rival) fail(rival.at, "main-module", `module '${home.name}' has more than one 'main' procedure`);
  const takesArguments = !!main?.decl.formals?.length;

  cx.emit({ kind: "block", body: compilation.dispatch.setUp });
  const run = cx.branch();
  const status = cx.declare("status", "i64", build.constant("i64", 0));
  for (const module of modules) {
    const init = build.func(module.name);
    resolveStatements(moduleContext(module.members, init), module.body);
    run.call(init, [], GENERATED);
  }
  if (main)
    compilation.recover(main.at, () =>
      callMain(run.with({ scope: home.members, haltsAt: main.at }), main, takesArguments, status),
    );

  const end = cx.branch();
  for (const module of modules.toReversed()) {
    const procs = procsNamed(module, "deinit").map((proc) => ({ proc, distance: 0 }));
    for (const { proc } of procs)
      compilation.recover(proc.at, () => call(end, { name: "deinit", at: proc.at, actuals: [], procs }));
    end.out.push(...(compilation.cleanups.get(module.members) ?? []).toReversed().flat());
  }
  const setUp = cx.branch();
  compilation.dispatch.finish();
  if (takesArguments || compilation.configs.length > 0)
    callLibrary(setUp, "chpl_parseArguments", [boolParam(takesArguments)], GENERATED);
  else callLibrary(setUp, "chpl_refuseArguments", [], GENERATED);

  declareConfigs(cx);
  cx.enclose(setUp);
  cx.out.push(...compilation.libraryInit);
  // Tasks may still use a module's variables after `main` returns.
  if (compilation.hasBegin) syncScope(cx, GENERATED, (inner) => inner.enclose(run));
  else cx.enclose(run);
  cx.enclose(end);
  cx.when(build.binary("ne", status, build.constant("i64", 0)), (inner) =>
    inner.core("chpl_exit", [build.convert(build.convert(status, "u8"), "i32")]),
  );
}

function callMain(cx: Context, main: ProcSymbol, takesArguments: boolean, status: ir.Local): void {
  const { at, decl } = main;
  const actuals = positional(takesArguments ? [callLibrary(cx, "chpl_mainArguments", [], at)] : []);
  const result = call(cx, {
    name: "main",
    at,
    actuals,
    isParenless: !decl.formals,
    procs: [{ proc: main, distance: 0 }],
  });
  if (result.kind !== "type" && isIntegral(result.type))
    cx.assign(status, read(convertNumber(cx, result, INT)));
  else if (result.type !== VOID)
    fail(at, "return-type", `'main' must return an integer or nothing, not '${typeName(result.type)}'`);
}
