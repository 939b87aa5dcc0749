// The typed arrays that `allocate` has given out. One that is freed keeps its memory until its calls have ended.

import type { Exchange } from "./exchange.js";
import { TYPED_ARRAYS, type TypedArray, type TypedArrayClass } from "./signatures.js";

interface Block {
  array: TypedArray;
  /** The caller, until it frees the array, and each call that has it. */
  holders: number;
}

export class Allocations {
  private readonly blocks = new Map<TypedArray, Block>();
  private readonly freed = new WeakSet<TypedArray>();

  /** Without `heap`, the module's memory cannot be seen from here, and the arrays are ordinary ones. */
  constructor(private heap: Exchange | undefined) {}

  allocate(Class: TypedArrayClass, length: number): TypedArray {
    if (!TYPED_ARRAYS.some(({ name }) => typeof Class === "function" && Class.name === name)) {
      throw new TypeError("allocate takes the class of a typed array first, such as Float64Array");
    }
    if (!Number.isSafeInteger(length) || length < 0) {
      const Refusal = typeof length === "number" ? RangeError : TypeError;
      throw new Refusal(`allocate's length must be a whole number, not ${String(length)}`);
    }
    const { heap } = this;
    const array = heap
      ? new Class(heap.buffer as ArrayBuffer, heap.allocate(length * Class.BYTES_PER_ELEMENT, true), length)
      : new Class(length);
    this.blocks.set(array, { array, holders: 1 });
    return array;
  }

  free(array: TypedArray): void {
    const block = this.blocks.get(array);
    if (!block) {
      const why = this.freed.has(array) ? "is already freed" : "did not come from this library's allocate";
      throw new TypeError(`cannot free an array that ${why}`);
    }
    this.blocks.delete(array);
    this.freed.add(array);
    this.release(block);
  }

  /** The block that an actual lies in, if any. Throws if it was freed. */
  blockOf(array: TypedArray, place: string): Block | undefined {
    const isInHeap = array.buffer === this.heap?.buffer;
    const block = this.blocks.get(array) ?? (isInHeap ? this.around(array) : undefined);
    if (this.freed.has(array) || (isInHeap && !block)) throw new TypeError(`${place} has been freed`);
    return block;
  }

  /** Returns what lets go of them. */
  hold(blocks: readonly Block[]): () => void {
    for (const block of blocks) block.holders++;
    return () => blocks.forEach((block) => this.release(block));
  }

  /** Once the library has ended. Its memory goes when the caller has dropped its arrays. */
  detach(): void {
    this.heap = undefined;
    this.blocks.clear();
  }

  private around({ byteOffset, byteLength }: TypedArray): Block | undefined {
    return [...this.blocks.values()].find(
      ({ array }) =>
        array.byteOffset <= byteOffset && byteOffset + byteLength <= array.byteOffset + array.byteLength,
    );
  }

  private release(block: Block): void {
    if (--block.holders === 0) this.heap?.free(block.array.byteOffset);
  }
}
