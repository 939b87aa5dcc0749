// The layouts in which WASI gives a file's status and a folder's entries.

import type { FileStatus, FolderEntry } from "./file-system.js";

export const FILESTAT_SIZE = 64;
const DIRENT_SIZE = 24;

export function filestatOf(status: FileStatus): Uint8Array {
  const { device, inode, type, links, size, accessed, modified, changed } = status;
  const view = new DataView(new ArrayBuffer(FILESTAT_SIZE));
  for (const [index, field] of [device, inode, type, links, size, accessed, modified, changed].entries()) {
    view.setBigUint64(8 * index, BigInt(field), true);
  }
  return new Uint8Array(view.buffer);
}

/** Each `dirent` has its name after it. An entry's cookie is where the next one starts. */
export function direntsOf(entries: readonly FolderEntry[]): Uint8Array {
  const encoder = new TextEncoder();
  const encoded = entries.map(({ name, type }) => ({ name: encoder.encode(name), type }));
  const bytes = new Uint8Array(encoded.reduce((sum, { name }) => sum + DIRENT_SIZE + name.length, 0));
  const view = new DataView(bytes.buffer);
  let at = 0;
  for (const { name, type } of encoded) {
    const next = at + DIRENT_SIZE + name.length;
    view.setBigUint64(at, BigInt(next), true);
    view.setUint32(at + 16, name.length, true);
    view.setUint8(at + 20, type);
    bytes.set(name, at + DIRENT_SIZE);
    at = next;
  }
  return bytes;
}
