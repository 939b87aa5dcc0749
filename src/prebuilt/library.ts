// The prebuilt library as the build stored it: an index, and JSON texts that are read when first needed.
// What is read here never changes, so all programs share it. prebuild.ts says what it holds.

import type { Func, Global, StructType } from "../ir/ir.js";
import { core, TRAP } from "../ir/statements.js";
import { nth } from "../ir/walk.js";
import type { Entry, Need, PrebuiltLibrary, TypeFacts } from "../semantics/prebuilt/prebuilt.js";
import type { Description, TypeTable } from "../semantics/prebuilt/type-numbers.js";
import { type Packed, type Shapes, Unpacker } from "./packing.js";

/** What the passes before `link` must know of a function. */
export interface Stub extends Pick<Func, "params" | "result">, NonNullable<Func["stub"]> {
  readonly readsSite: boolean;
  /** The globals that it or its callees name. */
  readonly needs: readonly { readonly global: Global; readonly need: Need }[];
}

export interface TypeLayout extends TypeFacts {
  readonly struct: StructType;
}

export interface Index {
  readonly shapes: Shapes;
  /** Their descriptions, as JSON. */
  readonly types: readonly string[];
  /** These give parts: by the number of a record's or class's type, and by `variableKey`. */
  readonly facts: Readonly<Record<number, number>>;
  readonly variables: Readonly<Record<string, number>>;
  /** By the place of a procedure: the part that holds its entries, by signature. */
  readonly places: Readonly<Record<string, number>>;
  readonly unfound: readonly string[];
  readonly configs: readonly string[];
}

/** The index, then the parts. */
export type PrebuiltTexts = readonly string[];

export const variableKey = (file: string, name: string): string => `${file} ${name}`;

const PLAIN_STUB = [TRAP];
const STUB_WITH_SITE = [core("prebuilt", [{ kind: "callerSite", type: "u32" }]), TRAP];

class StoredTypes implements TypeTable {
  private readonly numbers = new Map<string, number>();
  private readonly descriptions = new Map<number, Description>();

  constructor(private readonly texts: Index["types"]) {
    texts.forEach((text, number) => this.numbers.set(text, number));
  }

  numberOf(description: Description): number | undefined {
    return this.numbers.get(JSON.stringify(description));
  }

  at(number: number): Description {
    let description = this.descriptions.get(number);
    if (!description)
      this.descriptions.set(number, (description = JSON.parse(nth(this.texts, number)) as Description));
    return description;
  }
}

export class Library implements PrebuiltLibrary {
  readonly types: TypeTable;
  readonly unfound: ReadonlySet<string>;
  private readonly index: Index;
  private readonly unpacker: Unpacker;
  private readonly entries = new Map<number, Readonly<Record<string, Entry>>>();

  constructor(private readonly texts: PrebuiltTexts) {
    this.index = JSON.parse(texts[0] ?? "") as Index;
    const { types, shapes, unfound } = this.index;
    this.types = new StoredTypes(types);
    this.unfound = new Set(unfound);
    this.unpacker = new Unpacker((part) => this.read(part) as Packed, shapes);
  }

  entryFor(place: string, signature: string): Entry | undefined {
    const part = this.index.places[place];
    if (part === undefined) return undefined;
    let entries = this.entries.get(part);
    if (!entries) this.entries.set(part, (entries = this.read(part) as Record<string, Entry>));
    return entries[signature];
  }

  needsOf(entry: Entry): Stub["needs"] {
    return this.part<Stub>(entry.stub)?.needs ?? [];
  }

  /** Makes `func` the entry's stub, and gives the globals that the program must then supply. */
  stub(func: Func, entry: Entry): Stub["needs"] {
    const stub = this.part<Stub>(entry.stub);
    if (!stub) return [];
    func.params = stub.params;
    func.result = stub.result;
    func.body = stub.readsSite ? STUB_WITH_SITE : PLAIN_STUB;
    func.stub = stub;
    return stub.needs;
  }

  factsOf(type: number): TypeLayout | undefined {
    return this.part(this.index.facts[type]);
  }

  variable(file: string, name: string): Global | undefined {
    return this.part(this.index.variables[variableKey(file, name)]);
  }

  /** The name may start with a module's. */
  hasConfig(name: string): boolean {
    return this.index.configs.includes(name.slice(name.lastIndexOf(".") + 1));
  }

  private part<T>(number: number | undefined): T | undefined {
    return number === undefined ? undefined : (this.unpacker.part(number) as T);
  }

  private read(part: number): unknown {
    return JSON.parse(this.texts[part + 1] ?? "");
  }
}

const libraries = new WeakMap<PrebuiltTexts, Library>();

export function libraryOf(texts: PrebuiltTexts): Library {
  let library = libraries.get(texts);
  if (!library) libraries.set(texts, (library = new Library(texts)));
  return library;
}
