// Copy elision: a copy of a local variable that is never mentioned again is a move.

import type * as ast from "../../syntax/ast.js";
import type { Context } from "../context.js";
import {
  mentionCount,
  mentions,
  mentionsIn,
  type Node,
  someStatement,
  someWithin,
} from "../scopes/mentions.js";

/** `last` if no mention follows within the statement; `final` if the procedure is left before any could. */
type Verdict = "no" | "last" | "final";

const isExit = ({ kind }: ast.Stmt): boolean => kind === "return" || kind === "throw";

/** These may run after the statements that follow them. */
const runsLater = ({ kind }: Node): boolean =>
  kind === "proc" || kind === "defer" || kind === "begin" || kind === "aggregate";

export function isLastMention(cx: Context, within: readonly ast.Stmt[], mention: ast.Name): boolean {
  const { name } = mention;
  const holds = (node: Node): boolean => mentions(node, name) && someWithin(node, (each) => each === mention);

  function inList(stmts: readonly ast.Stmt[]): Verdict {
    const positions = mentionsIn(stmts, name);
    const ours = positions.findLastIndex((i) => holds(stmts[i] as ast.Stmt));
    const [index, next] = [positions[ours], positions[ours + 1]];
    const verdict = index === undefined ? "no" : inStatement(stmts[index] as ast.Stmt);
    if (index === undefined || verdict !== "last") return verdict;
    // Only a list's last statement can usefully be an exit, since nothing after one is resolved.
    const leaves =
      next === undefined ? isExit(stmts.at(-1) as ast.Stmt) : stmts.slice(index, next).some(isExit);
    return leaves ? "final" : next === undefined ? "last" : "no";
  }

  /** Every way through a conditional must give the variable up, or leave the procedure. */
  function inBranches(stmt: ast.Stmt, blocks: readonly (ast.Block | undefined)[]): Verdict {
    const ours = blocks.find((block) => block && holds(block));
    const verdict = ours ? inList(ours.body) : "no";
    if (verdict !== "last" || cx.scope.isLibrary || cx.frame.folded?.has(stmt)) return verdict;
    return blocks.every((block) => block && (mentions(block, name) || block.body.some(isExit)))
      ? verdict
      : "no";
  }

  function inStatement(stmt: ast.Stmt): Verdict {
    switch (stmt.kind) {
      case "block":
        return inList(stmt.body);
      case "local":
      case "serial":
        return inList(stmt.body.body);
      case "if":
        return inBranches(stmt, [stmt.then, stmt.else]);
      case "select":
        return inBranches(stmt, [
          ...stmt.whens.map((when) => when.body),
          ...(stmt.whens.some((when) => when.cases.length === 0) ? [] : [undefined]),
        ]);
      case "try":
        return stmt.catches.some((clause) => mentions(clause.body, name))
          ? "no"
          : weakened(inList(stmt.body.body), stmt.catches.length > 0);
      case "while":
      case "doWhile":
      case "loop": {
        const mayRepeat = someStatement(stmt.body, ({ kind }) => kind === "continue" || kind === "break");
        return !mayRepeat && inList(stmt.body.body) === "final" ? "final" : "no";
      }
      case "variables":
      case "expr":
      case "assign":
      case "yield":
      case "return":
      case "throw": {
        const isRepeated = someWithin(
          stmt,
          (node) => (node.kind === "loopExpr" || node.kind === "procExpr") && holds(node),
        );
        const rest =
          stmt.kind === "variables"
            ? stmt.variables.slice(stmt.variables.findIndex(({ init }) => init && holds(init)))
            : undefined;
        const count = rest
          ? rest.flatMap(({ init }) => init ?? []).reduce((sum, init) => sum + mentionCount(init, name), 0)
          : mentionCount(stmt, name);
        return isRepeated || count > 1 ? "no" : isExit(stmt) ? "final" : "last";
      }
      default:
        return "no";
    }
  }

  // A handler may go on past a `return` that was never reached.
  const weakened = (verdict: Verdict, mayGoOn: boolean): Verdict =>
    verdict === "final" && mayGoOn ? "last" : verdict;

  if (inList(within) === "no") return false;
  const isCaptured = (node: Node): boolean => runsLater(node) && mentions(node, name) && !holds(node);
  return !mentionsIn(within, name).some((i) => someWithin(within[i] as ast.Stmt, isCaptured));
}
