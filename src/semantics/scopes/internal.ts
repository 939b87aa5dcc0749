// The scopes of the library's internal modules. Each keeps its private names, and gives the others to the scope
// around every module. A program uses few of them, so a name is declared when it is first sought.

import type { Declarers, InternalModule } from "../../syntax/internal-index.js";
import { internalIndex, internalStatement } from "../../syntax/library.js";
import type { Compilation } from "../compilation.js";
import { declareAll } from "./declare.js";
import { Scope } from "./scope.js";
import type { ProcSymbol, Sym } from "./symbols.js";

class OnDemand<T extends Sym> extends Map<string, T[]> {
  constructor(
    readonly declarers: Declarers,
    private readonly modules: InternalModules,
  ) {
    super();
  }

  override get(name: string): T[] | undefined {
    const found = super.get(name);
    if (found || !Object.hasOwn(this.declarers, name)) return found;
    for (const number of this.declarers[name] ?? []) this.modules.declare(number);
    return super.get(name);
  }

  put(symbol: T): void {
    if (!super.get(symbol.name)?.push(symbol)) this.set(symbol.name, [symbol]);
  }
}

class ModuleScope extends Scope {
  declare readonly symbols: OnDemand<Sym>;

  constructor(
    private readonly modules: InternalModules,
    { privates }: InternalModule,
  ) {
    super(modules.root.compilation, modules.root, new OnDemand(privates, modules));
    this.isModuleLevel = true;
  }

  override add(symbol: Sym): void {
    (Object.hasOwn(this.symbols.declarers, symbol.name) ? this.symbols : this.modules.symbols).put(symbol);
  }

  override addMethod(symbol: ProcSymbol): void {
    this.modules.methods.put(symbol);
  }
}

export class InternalModules {
  readonly symbols: OnDemand<Sym>;
  readonly methods: OnDemand<ProcSymbol>;
  readonly root: Scope;
  private readonly scopes = new Map<InternalModule, Scope>();
  private readonly declared = new Set<number>();

  constructor(compilation: Compilation) {
    const { symbols, methods } = internalIndex();
    this.symbols = new OnDemand(symbols, this);
    this.root = new Scope(compilation, undefined, this.symbols);
    this.root.methods = this.methods = new OnDemand(methods, this);
  }

  declare(number: number): void {
    if (this.declared.has(number)) return;
    this.declared.add(number);
    const { module, body } = internalStatement(number);
    declareAll(this.scopeOf(module), body);
  }

  /** Nothing if it is no internal module. */
  scopeNamed(stem: string): Scope | undefined {
    const module = internalIndex().modules.find((each) => each.stem === stem);
    return module && this.scopeOf(module);
  }

  /** Gives the scopes, which then list all their names. */
  declareEverything(): Scope[] {
    for (let number = 0; number < internalIndex().count; number++) this.declare(number);
    return [this.root, ...this.scopes.values()];
  }

  private scopeOf(module: InternalModule): Scope {
    let scope = this.scopes.get(module);
    if (!scope) this.scopes.set(module, (scope = new ModuleScope(this, module)));
    return scope;
  }
}
