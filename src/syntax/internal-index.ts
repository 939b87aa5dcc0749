// Which statements of the internal modules declare each name, so that a program reads only those it needs.
// The statements are numbered through all the modules.

import { stemOf } from "../source-name.js";
import type { SourceFile, Stmt } from "./ast.js";
import { patternNames } from "./patterns.js";

export type Declarers = Readonly<Record<string, readonly number[]>>;

export interface InternalModule {
  readonly stem: string;
  /** The number of its first statement. */
  readonly first: number;
  /** A name with a private declaration stays in its module. */
  readonly privates: Declarers;
}

export interface InternalIndex {
  readonly count: number;
  readonly modules: readonly InternalModule[];
  readonly symbols: Declarers;
  /** The methods and operators that are declared outside their types. */
  readonly methods: Declarers;
  /** The names of the procedures, methods too, that are marked `override`, and of those with an `out` formal. */
  readonly overridden: readonly string[];
  readonly withOutFormals: readonly string[];
}

export function namesDeclaredBy(stmt: Stmt): string[] {
  if (stmt.kind === "variables")
    return stmt.variables.flatMap(({ pattern }) => patternNames(pattern).map(({ name }) => name));
  return stmt.kind === "proc" ||
    stmt.kind === "aggregate" ||
    stmt.kind === "enum" ||
    stmt.kind === "interface"
    ? [stmt.name]
    : [];
}

const isMethod = (stmt: Stmt): boolean =>
  stmt.kind === "proc" && (!!stmt.receiver || stmt.form === "operator");
const isPrivate = (stmt: Stmt): boolean => "visibility" in stmt && stmt.visibility === "private";

export function indexInternal(files: readonly SourceFile[]): InternalIndex {
  const newTable = (): Record<string, number[]> => Object.create(null) as Record<string, number[]>;
  const [symbols, methods] = [newTable(), newTable()];
  let next = 0;
  const modules = files.map(({ file, body }) => {
    const [first, privates] = [next, newTable()];
    const hidden = new Set(
      body.filter((stmt) => isPrivate(stmt) && !isMethod(stmt)).flatMap(namesDeclaredBy),
    );
    for (const stmt of body) {
      const names = namesDeclaredBy(stmt);
      if (names.length === 0)
        throw new Error(`${file}:${stmt.at.line}: an internal module may only declare names`);
      for (const name of names)
        ((isMethod(stmt) ? methods : hidden.has(name) ? privates : symbols)[name] ??= []).push(next);
      next++;
    }
    return { stem: stemOf(file), first, privates };
  });
  const procs = files
    .flatMap(({ body }) => body)
    .flatMap((stmt) => (stmt.kind === "aggregate" ? stmt.members : stmt))
    .filter((stmt) => stmt.kind === "proc");
  return {
    count: next,
    modules,
    symbols,
    methods,
    overridden: [...new Set(procs.filter((proc) => proc.override).map(({ name }) => name))],
    withOutFormals: [...new Set(procs.filter((proc) => proc.hasOutFormal).map(({ name }) => name))],
  };
}
