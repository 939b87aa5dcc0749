// The environment variables that the host gives the program.

import { allocate, chpl_compareBytes, release } from "../memory/index";
import { lengthOf } from "./text";
import { environ_get, environ_sizes_get } from "./wasi";

const EQUALS_SIGN: u8 = 0x3d;

/** What `readEnvironment` gave at the first look. It is kept, since callers keep pointers into it. */
const ENTRIES = memory.data(4, 4);

/** A block that starts with pointers to texts of the form NAME=value, and a null after the last. */
function readEnvironment(): usize {
  const sizes = allocate(8);
  if (environ_sizes_get(sizes, sizes + 4)) store<u64>(sizes, 0);
  const end = load<u32>(sizes) * 4;
  const entries = allocate(end + 4 + load<u32>(sizes, 4));
  store<usize>(end && environ_get(entries, entries + end + 4) ? entries : entries + end, 0);
  release(sizes);
  return entries;
}

/** The variable's value, which ends in a zero byte; or null. */
export function chpl_findVariable(name: usize, size: u32): usize {
  if (!load<usize>(ENTRIES)) store<usize>(ENTRIES, readEnvironment());
  for (let at = load<usize>(ENTRIES), entry: usize; (entry = load<usize>(at)); at += 4) {
    if (lengthOf(entry) <= size || load<u8>(entry + size) != EQUALS_SIGN) continue;
    if (!chpl_compareBytes(entry, name, size)) return entry + size + 1;
  }
  return 0;
}
