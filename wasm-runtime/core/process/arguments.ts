// The program's arguments, with its own name first.

import { allocate, release } from "../memory/index";
import { lengthOf } from "./text";
import { args_get, args_sizes_get } from "./wasi";

const COUNT = memory.data(4, 4);
/** An array of pointers to texts that end in a zero byte. */
const TEXTS = memory.data(4, 4);

export function readArguments(): void {
  const sizes = allocate(8);
  if (!args_sizes_get(sizes, sizes + 4)) {
    const count = load<u32>(sizes);
    const texts = allocate(count * 4 + load<u32>(sizes, 4));
    if (!args_get(texts, texts + count * 4)) store<u32>(COUNT, count);
    store<usize>(TEXTS, texts);
  }
  release(sizes);
}

export function chpl_argCount(): i32 {
  return load<i32>(COUNT);
}

export function chpl_argText(index: i32): usize {
  return load<usize>(load<usize>(TEXTS) + index * 4);
}

export function chpl_argSize(index: i32): u32 {
  return lengthOf(chpl_argText(index));
}
