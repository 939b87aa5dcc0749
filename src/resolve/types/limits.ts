// A recursive generic can make ever larger types. Work on a type is in proportion to its written-out size.

import type { Location } from "../../diagnostics/diagnostic.js";
import { fail } from "../problems.js";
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
    const inner =
      type.kind === "tuple"
        ? type.elements
        : (compositeOf(type)?.args.flatMap((arg) => arg?.type ?? []) ?? []);
    const join = (sum: Extent, { parts, depth }: Extent): Extent => ({
      parts: sum.parts + parts,
      depth: Math.max(sum.depth, depth + 1),
    });
    extents.set(type, (extent = inner.map(extentOf).reduce(join, { parts: 1, depth: 0 })));
  }
  return extent;
}

export function checkExtent(type: Type, at: Location): void {
  const { parts, depth } = extentOf(type);
  if (parts > MAX_PARTS || depth > MAX_DEPTH)
    fail(at, "limit", `a type may have at most ${MAX_PARTS} parts, nested ${MAX_DEPTH} deep`);
}
