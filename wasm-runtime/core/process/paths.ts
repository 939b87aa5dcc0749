// WASI opens a path only from a folder that the host has opened. This picks the folder: the one with the
// longest name that begins the path, or else the one named ".", which gets the path as it is.

import { allocate, chpl_compareBytes, release } from "../memory/index";
import { ERRNO_INVAL, ERRNO_NOENT, ERRNO_NOTCAPABLE, fd_prestat_dir_name, fd_prestat_get } from "./wasi";

const FIRST_FOLDER = 3;
const SLASH: u8 = 0x2f;
const DOT: u8 = 0x2e;
const HERE = memory.data<u8>([DOT]);

@unmanaged
export class Path {
  errno: i32;
  folder: i32;
  /** The rest of the path, from the folder. */
  text: usize;
  size: u32;

  static resolve(text: usize, size: u32): Path {
    const path = changetype<Path>(allocate(offsetof<Path>()));
    let longest = -1;
    const status = allocate(8);
    for (let folder = FIRST_FOLDER; !fd_prestat_get(folder, status); folder++) {
      const covered = coveredBy(folder, load<u32>(status, 4), text, size);
      if (covered <= longest) continue;
      longest = covered;
      path.folder = folder;
    }
    release(status);

    path.errno = size == 0 ? ERRNO_NOENT : longest < 0 ? ERRNO_NOTCAPABLE : 0;
    // A host would take a zero byte for the end, and open some other file.
    for (let i: u32 = 0; i < size; i++) if (!load<u8>(text + i)) path.errno = ERRNO_INVAL;
    let skipped = u32(max(longest, 0));
    while (skipped && skipped < size && load<u8>(text + skipped) == SLASH) skipped++;
    path.text = skipped < size ? text + skipped : HERE;
    path.size = max<u32>(size - skipped, 1);
    return path;
  }

  /** Frees it, and passes a result on. */
  close(result: i32): i32 {
    release(changetype<usize>(this));
    return result;
  }
}

/** How many bytes of the path the folder's name stands for; negative if the path is not in it. */
function coveredBy(folder: i32, room: u32, text: usize, size: u32): i32 {
  const name = allocate(room);
  let length: u32 = fd_prestat_dir_name(folder, name, room) ? 0 : room;
  // Some hosts count a closing zero byte.
  while (length && !load<u8>(name + length - 1)) length--;
  while (length > 1 && load<u8>(name + length - 1) == SLASH) length--;

  let covered = -1;
  if (length == 1 && load<u8>(name) == DOT) {
    covered = 0;
  } else if (length == 1 && load<u8>(name) == SLASH) {
    // The working folder of a WASI program is the root.
    covered = i32(size > 0 && load<u8>(text) == SLASH);
  } else if (length && length <= size && !chpl_compareBytes(name, text, length)) {
    if (length == size || load<u8>(text + length) == SLASH) covered = length;
  }
  release(name);
  return covered;
}
