// A node together with what surrounds it. The walks keep their own stack, because a long chain of
// operators or of `else if` is a deep tree.

import type { Expr, Module, Proc, SourceFile, Stmt } from "../syntax/ast.js";
import { forEachChild } from "../syntax/walk.js";

export type Node = Expr | Stmt;

export interface Site {
  readonly node: Node;
  readonly parent: Site | undefined;
  /** The nearest declaration, loop, task construct or guarded body around it. */
  readonly construct: Site | undefined;
  /** The procedure whose code this is. A type declared in a procedure is not its code. */
  readonly routine: Site | undefined;
}

const boundaries = new Set<Node["kind"]>(["proc", "procExpr", "aggregate", "interface", "module"]);
const constructs = new Set<Node["kind"]>([
  ...boundaries,
  ...(["loop", "while", "doWhile", "begin", "cobegin", "sync", "on", "defer"] as const),
]);

/** Whether the code inside it runs apart from the code around it. */
export const isBoundary = (node: Node): boolean => boundaries.has(node.kind);

/** The root is a module with no name that holds the file's statements. */
export function forEachSite({ file, body }: SourceFile, visit: (site: Site) => void): void {
  const root: Module = { kind: "module", at: { file, line: 1, column: 1 }, name: "", prototype: false, body };
  const waiting: Site[] = [{ node: root, parent: undefined, construct: undefined, routine: undefined }];
  for (let next = waiting.pop(); next; next = waiting.pop()) {
    const parent = next;
    visit(parent);
    const construct = constructs.has(parent.node.kind) ? parent : parent.construct;
    const routine = procOf(parent) ? parent : isBoundary(parent.node) ? undefined : parent.routine;
    forEachChild(parent.node, (node) => waiting.push({ node, parent, construct, routine }));
  }
}

/** `root` and the nodes under it, in source order. Nested procedures and types are not entered. */
export function nodesIn(root: Node | undefined): Node[] {
  const found: Node[] = [];
  const waiting = root ? [root] : [];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    found.push(node);
    if (isBoundary(node)) continue;
    const children: Node[] = [];
    forEachChild(node, (child) => children.push(child));
    for (const child of children.reverse()) waiting.push(child);
  }
  return found;
}

/** The procedure that a site declares, with a name or without. */
export function procOf(site: Site | undefined): Proc | undefined {
  const node = site?.node;
  return node?.kind === "proc" ? node : node?.kind === "procExpr" ? node.proc : undefined;
}

export function isMethod({ node, parent }: Site): boolean {
  const within = parent?.node.kind;
  return (
    node.kind === "proc" && (node.receiver !== undefined || within === "aggregate" || within === "interface")
  );
}

export function isInitializer(site: Site | undefined): boolean {
  const name = procOf(site)?.name;
  return site !== undefined && (name === "init" || name === "init=") && isMethod(site);
}

export const isNamed = (node: Node | undefined, name: string): boolean =>
  node?.kind === "name" && node.name === name;

/** The statements of a node that opens a scope for them. */
export function statementsOf(node: Node): readonly Stmt[] {
  if (node.kind === "block" || node.kind === "module" || node.kind === "interface") return node.body;
  return node.kind === "aggregate" ? node.members : node.kind === "cobegin" ? node.tasks : [];
}

/** A loop or a statement as a message names it, such as "a 'forall' loop". */
export function describe(node: Node): string {
  if (node.kind === "loop") return `a '${node.form === "bracket" ? "forall" : node.form}' loop`;
  if (node.kind === "while" || node.kind === "doWhile") return "a 'while' loop";
  return `${node.kind === "on" ? "an" : "a"} '${node.kind}' statement`;
}
