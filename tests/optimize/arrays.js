// Arrays as the library lays them out: a handle to an object with the bounds and a pointer to the elements.

import * as ir from "../lower/high-ir.js";

const STORAGE = {
  name: "storage",
  fields: [
    { name: "super", type: ir.struct("u32", "u32") },
    { name: "data", type: "ptr" },
    { name: "first", type: "i64" },
    { name: "size", type: "i64" },
  ],
};
const HANDLE = ir.struct("ptr");
const partOf = (handle, index) => ir.field(ir.deref(ir.field(handle, 0), STORAGE), index);

export function allocate(bytes, use) {
  const block = ir.variable("ptr");
  return [ir.core("allocZeroed", [ir.constant("u64", bytes), ir.line(0)], block), use(block)];
}

export const stop = ir.proc(["i64"], undefined, (index) => [
  ir.print(-1, index),
  ir.core("exit", [ir.constant("i32", 1)]),
]);

export class TestArray {
  /** A module's variable. */
  handle = ir.global(HANDLE);

  constructor(type, { checks = true } = {}) {
    this.type = type;
    this.access = ir.inline(
      ir.proc(["ptr", "i64"], "ptr", (pointer, index) => {
        const handle = ir.deref(pointer, HANDLE);
        return ir.withVariable(ir.convert(ir.op(index, "sub", partOf(handle, 2)), "u64"), (ordinal) => [
          checks
            ? ir.when(ir.op(ordinal, "ge", ir.convert(partOf(handle, 3), "u64")), ir.call(stop, [index]))
            : [],
          ir.give(ir.address(ir.element(partOf(handle, 1), ordinal, type))),
        ]);
      }),
    );
  }

  /** The size, as a place. */
  get size() {
    return partOf(this.handle, 3);
  }

  create(data, first, size) {
    const storage = ir.make(STORAGE, ir.zero(STORAGE.fields[0].type), data, first, size);
    return allocate(32, (object) => [
      ir.assign(ir.deref(object, STORAGE), storage),
      ir.assign(ir.field(this.handle, 0), object),
    ]);
  }

  /** `use` gets the element. */
  at(index, use) {
    return ir.withResult(this.access, [ir.address(this.handle), index], (pointer) =>
      use(ir.deref(pointer, this.type)),
    );
  }
}
