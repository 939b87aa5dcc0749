// The prebuilt library as the build stored it: an index, and JSON texts that are read when first needed.
// What is read here never changes, so all programs share it.

import type { StructType } from "../ir/ir.js";
import { nth } from "../ir/walk.js";
import type { Summary } from "../resolve/prebuilt/summaries.js";
import type { TypeTable } from "../resolve/prebuilt/type-numbers.js";
import { type Packed, type Parts, unpackStruct } from "./packing.js";
import type { Need } from "./prebuilt.js";

/** What the passes before `link` must know of a function. */
export interface Stub {
  readonly part: number;
  /** Its parameters and result, before any pass. */
  readonly head: Packed;
  readonly readsSite?: boolean;
  /** Absent if it is not known. */
  readonly tripCost?: number;
  /** The globals that it or its callees name, as positions in `Index.needs`. */
  readonly needs: readonly number[];
}

export interface Entry {
  /** Absent for a function that the compiler writes. */
  readonly summary?: Summary;
  /** Absent for a procedure that only gives a type or a param. */
  readonly stub?: Stub;
}

export interface Index {
  readonly shapes: readonly (readonly string[])[];
  readonly types: readonly string[];
  /** The part that holds each record's or class's struct, by the number of its type. */
  readonly structs: Readonly<Record<number, number>>;
  readonly needs: readonly Need[];
  /** By the place of a procedure: the part that holds its entries, by signature. */
  readonly places: Readonly<Record<string, number>>;
  readonly unfound: readonly string[];
  readonly configs: readonly string[];
}

/** The index, then the parts. */
export type PrebuiltTexts = readonly string[];

export class Library implements Parts {
  readonly index: Index;
  readonly shapes: Index["shapes"];
  readonly types: TypeTable;
  readonly unfound: ReadonlySet<string>;
  readonly structs = new Map<number, StructType>();
  private readonly parsed = new Map<number, unknown>();

  constructor(private readonly texts: PrebuiltTexts) {
    this.index = JSON.parse(texts[0] ?? "") as Index;
    const { types, shapes, unfound } = this.index;
    const numbers = new Map<string, number>();
    types.forEach((description, number) => numbers.set(description, number));
    this.types = { numberOf: (description) => numbers.get(description), at: (number) => nth(types, number) };
    this.shapes = shapes;
    this.unfound = new Set(unfound);
  }

  part<T = Packed>(number: number): T {
    let part = this.parsed.get(number);
    if (!part) this.parsed.set(number, (part = JSON.parse(this.texts[number + 1] ?? "")));
    return part as T;
  }

  entryFor(place: string, signature: string): Entry | undefined {
    const part = this.index.places[place];
    return part === undefined ? undefined : this.part<Record<string, Entry>>(part)[signature];
  }

  structOf(type: number): StructType | undefined {
    const part = this.index.structs[type];
    return part === undefined ? undefined : unpackStruct(this, part);
  }

  /** The name may start with a module's. */
  hasConfig(name: string): boolean {
    return this.index.configs.includes(name.slice(name.lastIndexOf(".") + 1));
  }
}

const libraries = new WeakMap<PrebuiltTexts, Library>();

export function libraryOf(texts: PrebuiltTexts): Library {
  let library = libraries.get(texts);
  if (!library) libraries.set(texts, (library = new Library(texts)));
  return library;
}
