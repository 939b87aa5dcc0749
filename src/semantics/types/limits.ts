// A recursive generic can make ever larger types. Work on a type is in proportion to its written-out size.

import type { Location } from "../../diagnostics/diagnostic.js";
import { fail } from "../errors/problems.js";
import { compositeOf, type Type } from "./types.js";

const MAX_PARTS = 500_000;
const MAX_DEPTH = 100;

interface Extent {
  readonly parts: number;
  readonly depth: number;
}
const extents = new WeakMap<Type, Extent>();

function extentOf(type: Type): Extent {
  let extent = extents.get(type);
  if (!extent) {
    let [parts, depth] = [1, 0];
    const add = (inner: Type): void => {
      const own = extentOf(inner);
      parts += own.parts;
      depth = Math.max(depth, own.depth + 1);
    };
    if (type.kind === "tuple") type.elements.forEach(add);
    else compositeOf(type)?.args.forEach((arg) => arg && add(arg.type));
    extents.set(type, (extent = { parts, depth }));
  }
  return extent;
}

export function checkExtent(type: Type, at: Location): void {
  const { parts, depth } = extentOf(type);
  if (parts > MAX_PARTS || depth > MAX_DEPTH)
    fail(at, { kind: "typeTooLarge", limit: MAX_PARTS, depth: MAX_DEPTH });
}
