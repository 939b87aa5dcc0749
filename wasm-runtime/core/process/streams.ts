// The standard streams. Nothing is buffered here, so a trap cannot lose output.
// One lock orders all writes, which keeps each whole even if the host takes it in parts.

import * as atomics from "../atomics";
import { lock, unlock } from "../memory/mutex";
import { awaitEnd, failToWrite } from "./ending";
import { TRANSFER_SIZE, writeAll } from "./transfer";

const OUTPUT_MUTEX = memory.data(4, 4);
const OUTPUT_CLOSED = memory.data(4, 4);
const OUTPUT_TRANSFER = memory.data(TRANSFER_SIZE, 4);

export function chpl_write(fd: i32, bytes: usize, size: u32): void {
  if (atomics.read<i32>(OUTPUT_CLOSED)) awaitEnd();
  lock(OUTPUT_MUTEX);
  const errno = writeAll(OUTPUT_TRANSFER, fd, bytes, size);
  unlock(OUTPUT_MUTEX);
  if (errno) failToWrite(errno);
}

/**
 * Lets the write under way finish, and stops all later ones. Returns to its first caller only.
 * Later writers stop at the flag, so they cannot keep the lock from that caller.
 */
export function closeOutput(): void {
  if (atomics.exchange<i32>(OUTPUT_CLOSED, 1)) awaitEnd();
  lock(OUTPUT_MUTEX);
}
