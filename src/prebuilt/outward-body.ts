// The body that stands for a compiled procedure: all that a program's passes need to see of it.

import { address, deref, field, NULL } from "../ir/build.js";
import { calleesOf } from "../ir/calls.js";
import type { Block, Expr, Func } from "../ir/ir.js";
import { core, TRAP } from "../ir/statements.js";
import { eachStmt, eachSubexpr } from "../ir/walk.js";

/** A pointer that it returns may be to one of these fields, which the loop passes must know. */
function fieldAddressesOf(root: Func): Expr[] {
  const addresses: Expr[] = [];
  const reached = new Set([root]);
  for (const { result, body } of reached) {
    if (result !== "ptr") continue;
    calleesOf(body).forEach((callee) => reached.add(callee));
    eachStmt(body, (stmt) =>
      eachSubexpr(stmt, (expr) => {
        if (expr.kind === "address" && expr.of.kind === "field")
          addresses.push(address(field(deref(NULL, expr.of.of.type), expr.of.index)));
      }),
    );
  }
  return addresses;
}

export const outwardBody = (func: Func, parks: boolean): Block => [
  core("prebuilt", fieldAddressesOf(func)),
  ...(parks ? [core("chpl_yield", [])] : []),
  TRAP,
];
