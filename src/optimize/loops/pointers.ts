// Finds the loads that cannot trap, and so may run before a loop that might not have reached them.
//
// Memory never shrinks and the null page reads as zeros, so any pointer that the program has made can be followed,
// even if it is null or dangles. What a dangling one leads to is not a pointer, though, and only pointers to class
// instances can dangle. Nor is anything known of an element whose index is unchecked, or of an unset variable.

import { isPlace } from "../../ir/build.js";
import type { Expr, Func, Local, Place } from "../../ir/ir.js";
import { declaredBy, eachStmt, rootOf } from "../../ir/walk.js";
import { isObject } from "./aliases.js";

export class Pointers {
  /** The locals that start with a value. What is assigned to one later is a value too. */
  private readonly sound: Set<Local>;

  constructor({ params, body }: Func) {
    this.sound = new Set(params);
    eachStmt(body, (stmt) => {
      const local = declaredBy(stmt);
      if (local && stmt.kind !== "declare") this.sound.add(local);
      else if (stmt.kind === "declare" && stmt.init) this.define(stmt.local, stmt.init);
    });
  }

  define(local: Local, init: Expr): void {
    if (this.isSound(init)) this.sound.add(local);
  }

  canLoad(place: Place): boolean {
    const root = rootOf(place);
    return root.kind === "deref" ? this.isSound(root.pointer) : root.kind !== "element";
  }

  private isSound(expr: Expr): boolean {
    if (expr.kind === "struct") return expr.fields.every((part) => !holdsPointer(part) || this.isSound(part));
    if (expr.kind === "address") return this.canLoad(expr.of);
    if (!isPlace(expr)) return expr.kind === "const" || expr.kind === "data" || expr.kind === "zero";
    const root = rootOf(expr);
    if (root.kind === "local") return this.sound.has(root);
    return root.kind === "global" || (!isObject(root.type) && this.canLoad(root));
  }
}

const holdsPointer = ({ type }: Expr): boolean => type === "ptr" || typeof type !== "string";
