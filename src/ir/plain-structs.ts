// Structs that are nothing but their fields, as tuples are. Equal fields give the same struct, so that the
// prebuilt library and each program agree on them.

import type { Field, StructType } from "./ir.js";

interface Node {
  /** By the next field's name and scalar type, or by its name and then its struct. */
  readonly byName: Map<string, Node>;
  /** Weak, so that a finished compilation's structs can be collected. */
  byStruct?: WeakMap<StructType, Node>;
  struct?: StructType;
}

const LONGEST_NAME = 60;
const root: Node = { byName: new Map() };

class PlainStruct implements StructType {
  constructor(readonly fields: readonly Field[]) {}

  get name(): string {
    const names = this.fields.map(({ type }) => (typeof type === "string" ? type : type.name));
    return `(${names.join().slice(0, LONGEST_NAME)})`;
  }
}

function follow<K>(edges: Pick<Map<K, Node>, "get"> & { set(key: K, node: Node): void }, key: K): Node {
  let node = edges.get(key);
  if (!node) edges.set(key, (node = { byName: new Map() }));
  return node;
}

export function plainStruct(fields: readonly Field[]): StructType {
  let node = root;
  for (const { name, type } of fields) {
    node = follow(node.byName, typeof type === "string" ? `${name} ${type}` : name);
    if (typeof type !== "string") node = follow((node.byStruct ??= new WeakMap()), type);
  }
  return (node.struct ??= new PlainStruct(fields));
}

export const isPlain = (struct: StructType): boolean => struct instanceof PlainStruct;
