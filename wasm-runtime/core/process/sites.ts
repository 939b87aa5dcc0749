// Turns a site (file index << LINE_BITS | line) into "FILE:LINE", by the program's table of file names.

import { chpl_formatUint } from "../numbers/integers";

const LINE_BITS: u32 = 22;
const NAME_LIMIT: u32 = 4096;

@unmanaged
class FileName {
  text: usize;
  size: u32;
}

const TABLE_ADDRESS = memory.data(4, 4);

/** `table` is an array of FileName. */
export function setFileTable(table: usize): void {
  store<usize>(TABLE_ADDRESS, table);
}

function fileOf(site: u32): FileName {
  return changetype<FileName>(load<usize>(TABLE_ADDRESS) + (site >> LINE_BITS) * offsetof<FileName>());
}

/** Writes ":LINE" and returns where it ends. */
function putLine(at: usize, site: u32): usize {
  store<u8>(at, 0x3a); // ':'
  return at + 1 + chpl_formatUint(at + 1, site & ((1 << LINE_BITS) - 1));
}

/** Writes "FILE:LINE" and returns its length. Site 0 is no place, and gives no text. */
export function chpl_formatSite(site: u32, buffer: usize): u32 {
  if (!site) return 0;
  const file = fileOf(site);
  const size = min(file.size, NAME_LIMIT);
  memory.copy(buffer, file.text, size);
  return u32(putLine(buffer + size, site) - buffer);
}
