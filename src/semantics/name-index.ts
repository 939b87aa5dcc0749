// What each name in the user's files stands for, for an editor's "go to definition" and "hover".

import type { Source } from "../compile.js";
import type { Location } from "../diagnostics/diagnostic.js";
import { typeName } from "./types/type-name.js";
import type { Type } from "./types/types.js";

interface Mention {
  readonly column: number;
  readonly length: number;
  /** A name in a generic procedure may mean something else in each instantiation. */
  readonly definitions: Set<Location>;
  readonly types: Set<Type>;
}

export class NameIndex {
  private readonly byLine = new Map<string, Mention[]>();

  private readonly lines: ReadonlyMap<string, readonly string[]>;

  /** Only these files are indexed. */
  constructor(sources: readonly Source[]) {
    this.lines = new Map(sources.map(({ file, text }) => [file, text.split("\n")]));
  }

  /** `at` is where the name starts, or the dot before it. A call's type is that of its result. */
  note(at: Location, name: string, definition: Location, type: Type | undefined): void {
    const text = this.lines.get(at.file)?.[at.line - 1] ?? "";
    const start = at.column + (text[at.column - 1] === "." ? 1 : 0);
    // The compiler makes calls of its own at the user's places.
    if (!text.startsWith(name, start - 1)) return;
    const key = `${at.line}:${at.file}`;
    const line = this.byLine.get(key) ?? [];
    this.byLine.set(key, line);
    let mention = line.find(({ column }) => column === start);
    if (!mention)
      line.push((mention = { column: start, length: name.length, definitions: new Set(), types: new Set() }));
    mention.definitions.add(definition);
    if (type) mention.types.add(type);
  }

  /** Where the name under a position is declared. Empty if there is none, or if checking never reached it. */
  definitionAt(position: Location): Location[] {
    return [...(this.find(position)?.definitions ?? [])].map(({ file, line, column }) => ({
      file,
      line,
      column,
    }));
  }

  /** The type of the name under a position, once for each that it has. */
  typeAt(position: Location): string[] {
    return [...(this.find(position)?.types ?? [])].map((type) => typeName(type));
  }

  private find({ file, line, column }: Location): Mention | undefined {
    return this.byLine
      .get(`${line}:${file}`)
      ?.find((each) => each.column <= column && column < each.column + each.length);
  }
}
