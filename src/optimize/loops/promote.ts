// Scalar promotion. Keeps a place that a loop updates, such as a module's variable, in a local as well, so
// that no iteration waits for the last one's store. The stores stay where they are, unless one after the loop
// surely does the same.

import { binary, isPlace, isReal, local } from "../../ir/build.js";
import type { Assign, Block, Expr, Place, Stmt } from "../../ir/ir.js";
import { assign, declare, hold, when } from "../../ir/statements.js";
import {
  eachExpr,
  eachStmt,
  mapExprs,
  mapLocation,
  mapOperands,
  rootOf,
  someOperand,
} from "../../ir/walk.js";
import { accessesOf } from "./aliases.js";
import type { Effects } from "./effects.js";
import { rewriteLive } from "./effects.js";
import type { Preheader } from "./preheader.js";

export interface Promoted {
  readonly body: Block;
  /** For after the loop. */
  readonly stores: Block;
}

const bitsIn = (value: Expr): Expr =>
  isReal(value.type)
    ? { kind: "bitcast", type: value.type === "f32" ? "u32" : "u64", operand: value }
    : value;

/** Whether the block loads something that may overlap the place. */
function mayLoad(block: Block, place: Place, { aliases }: Effects): boolean {
  const [stored] = accessesOf(place);
  const locates = (where: Place): boolean => someOperand(rootOf(where), loads);
  const loads = (expr: Expr): boolean => {
    if (expr.kind === "address") return locates(expr.of);
    if (!isPlace(expr)) return someOperand(expr, loads);
    return locates(expr) || accessesOf(expr).some((access) => stored && aliases.mayOverlap(access, stored));
  };
  let found = false;
  eachStmt(block, (stmt) => {
    if (stmt.kind === "assign") found ||= loads(stmt.value) || locates(stmt.target);
    else eachExpr(stmt, (expr) => (found ||= loads(expr)));
  });
  return found;
}

/**
 * `canLoad` says whether a store's target may be read before the loop, and `completes` that the loop runs its
 * outermost statements at least once, leaves only by its end and calls nothing that reads memory.
 */
export function promoteStores(
  body: Block,
  effects: Effects,
  preheader: Preheader,
  canLoad: (store: Assign) => boolean,
  completes: boolean,
): Promoted {
  const original = body;
  const stores: Stmt[] = [];
  const seen = new Set<string>();
  for (const { stmt } of effects.stores) {
    const { target } = stmt;
    if (typeof target.type !== "string" || !effects.hasFixedAddress(target) || !canLoad(stmt)) continue;
    const key = preheader.keyOf(target);
    const isSame = (place: Expr): boolean => place.kind === target.kind && preheader.keyOf(place) === key;
    if (seen.has(key) || !effects.storesTo(target).every((other) => isSame(other.target))) continue;
    seen.add(key);

    const register = local("register", target.type);
    const inPlace = (place: Place): Place => mapLocation(place, replace);
    const replace = (expr: Expr): Expr => {
      if (expr.kind === "address") return { ...expr, of: inPlace(expr.of) };
      return isSame(expr) ? register : mapOperands(expr, replace);
    };
    const promoted = (keepsStores: boolean): Block =>
      rewriteLive(body, (each) => {
        if (each.kind !== "assign") return [mapExprs(each, replace)];
        if (!isSame(each.target)) return [assign(inPlace(each.target), replace(each.value))];
        return [assign(register, replace(each.value)), ...(keepsStores ? [assign(target, register)] : [])];
      });
    const without = completes ? promoted(false) : undefined;
    const sinks = without !== undefined && !mayLoad(without, target, effects);
    preheader.out.push(declare(register, target));
    body = sinks ? without : promoted(true);
    if (!sinks) continue;
    const store = assign(target, register);
    // A store that the loop never made could undo another task's.
    const isChanged = (): Expr =>
      binary("ne", bitsIn(register), bitsIn(hold(preheader.out, "before", register)));
    stores.push(original.includes(stmt) ? store : when(isChanged(), [store]));
  }
  return { body, stores };
}
