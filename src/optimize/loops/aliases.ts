// Which stores can change which loads. Memory is only ever used at one type, so scalars of different types never
// overlap, and neither do different fields. A bare pointer reaches a variable or a field only if the program takes
// its address somewhere. That is why a store to an array's element leaves every array descriptor as it is.
// The types that a program's C pointers confuse are the exception.

import { structOf } from "../../ir/build.js";
import type { Expr, Field, Func, Global, Local, Place, StructType, Type } from "../../ir/ir.js";
import { eachStmt, eachSubexpr, nth, rootOf } from "../../ir/walk.js";

/** The scalars that a place may be. */
export interface Access {
  readonly type: Type;
  /** The variable that it is or lies in, if it is not reached through a pointer. */
  readonly variable: Local | Global | undefined;
  /** The innermost field that it is. */
  readonly field: Field | undefined;
  readonly inTuple: boolean;
  /** It lies in an allocated block or in a tuple. */
  readonly isElement: boolean;
}

const isTuple = ({ fields }: StructType): boolean => fields[0]?.name === "0";
export const isObject = (type: Type): boolean => typeof type !== "string" && type.fields[0]?.name === "super";

/** One access for each kind of scalar in the place. */
export function accessesOf(place: Place): Access[] {
  const root = rootOf(place);
  const variable = root.kind === "local" || root.kind === "global" ? root : undefined;
  const isElement = root.kind === "element" && root.index.kind !== "const" && root.type !== "u8";
  const accesses: Access[] = [];
  const seen = new Set<StructType>();
  const visit = (type: Type, field?: Field, owner?: StructType): void => {
    if (typeof type === "string") {
      accesses.push({ type, variable, field, inTuple: owner !== undefined && isTuple(owner), isElement });
    } else if (!seen.has(type)) {
      seen.add(type);
      for (const member of type.fields) visit(member.type, member, type);
    }
  };
  const owner = place.kind === "field" ? structOf(place.of.type) : undefined;
  visit(place.type, place.kind === "field" && owner ? nth(owner.fields, place.index) : undefined, owner);
  return accesses;
}

export class Aliases {
  private readonly addressed = new Set<Local | Global | Field>();
  private readonly punned = new Set<Type | Field>();

  /** With `isOpen`, code that is not among the functions may take the address of any field or global. */
  constructor(
    functions: readonly Func[],
    private readonly isOpen = false,
    punned: Iterable<Type> = [],
  ) {
    const pun = (type: Type): void => {
      if (typeof type === "string") return void this.punned.add(type);
      for (const field of type.fields) {
        this.punned.add(field);
        pun(field.type);
      }
    };
    for (const type of punned) pun(type);
    const visit = (expr: Expr): void => {
      if (expr.kind === "address") {
        const { of } = expr;
        const root = rootOf(of);
        if (root.kind === "local" || root.kind === "global") this.addressed.add(root);
        if (of.kind === "field") this.addressed.add(nth(structOf(of.of.type).fields, of.index));
      }
    };
    for (const func of functions) eachStmt(func.body, (stmt) => eachSubexpr(stmt, visit));
  }

  /** Whether the place lies in a local that only its name can reach. */
  isPrivate(place: Place): boolean {
    const root = rootOf(place);
    return root.kind === "local" && !this.addressed.has(root);
  }

  private isPunned({ type, variable, field, inTuple }: Access): boolean {
    if (variable && !this.addressed.has(variable)) return false;
    if (field && this.punned.has(field)) return true;
    return this.punned.has(type) && (!field || inTuple || this.addressed.has(field));
  }

  mayOverlap(a: Access, b: Access): boolean {
    if (this.punned.size > 0 && this.isPunned(a) && this.isPunned(b)) return true;
    if (a.type !== b.type) return false;
    if (a.variable && b.variable) return a.variable === b.variable && a.field === b.field;
    const variable = a.variable ?? b.variable;
    if (variable && !this.addressed.has(variable) && !(this.isOpen && variable.kind === "global"))
      return false;
    if (a.field && b.field) return a.field === b.field;
    const [named, other] = a.field || (a.variable && !b.field) ? [a, b] : [b, a];
    // A variable without fields is no field of anything.
    if (named.field)
      return (
        !other.variable &&
        (named.inTuple || (!other.isElement && (this.isOpen || this.addressed.has(named.field))))
      );
    return variable === undefined || !other.isElement;
  }
}
