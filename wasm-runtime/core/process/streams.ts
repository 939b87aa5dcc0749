// Reading and writing file descriptors. Nothing is buffered here, so a trap cannot lose output.
// One lock orders all writes, which keeps each whole even if the host takes it in parts.

import { lock, unlock } from "../memory/mutex";
import { failToWrite } from "./ending";
import { ERRNO_AGAIN, ERRNO_INTR, fd_read, fd_write, sched_yield } from "./wasi";

/** A WASI iovec, then the host's answer. */
@unmanaged
class Transfer {
  bytes: usize;
  size: u32;
  done: u32;
}

const OUTPUT_MUTEX = memory.data(4, 4);
const OUTPUT_CLOSED = memory.data(4, 4);
const OUTPUT_TRANSFER = memory.data(offsetof<Transfer>(), 4);
const INPUT_MUTEX = memory.data(4, 4);
const INPUT_TRANSFER = memory.data(offsetof<Transfer>(), 4);

export function chpl_write(fd: i32, bytes: usize, size: u32): void {
  if (atomic.load<i32>(OUTPUT_CLOSED)) awaitEnd();
  lock(OUTPUT_MUTEX);
  const errno = writeLocked(fd, bytes, size);
  unlock(OUTPUT_MUTEX);
  if (errno) failToWrite(errno);
}

/** Returns the number of bytes read, 0 at the end, or a negative errno. */
export function chpl_read(fd: i32, bytes: usize, size: u32): i32 {
  const transfer = changetype<Transfer>(INPUT_TRANSFER);
  lock(INPUT_MUTEX);
  transfer.bytes = bytes;
  transfer.size = min<u32>(size, i32.MAX_VALUE);
  let errno: i32;
  do errno = fd_read(fd, INPUT_TRANSFER, 1, INPUT_TRANSFER + offsetof<Transfer>("done"));
  while (shouldRetry(errno));
  const result = errno ? -errno : i32(transfer.done);
  unlock(INPUT_MUTEX);
  return result;
}

/**
 * Lets the write under way finish and keeps the lock for good. Returns to its first caller only.
 * Later writers stop at the flag, so they cannot keep the lock from that caller.
 */
export function closeOutput(): void {
  if (atomic.xchg<i32>(OUTPUT_CLOSED, 1)) awaitEnd();
  lock(OUTPUT_MUTEX);
}

/** Writes all the bytes, or returns an errno. The caller holds the lock. */
export function writeLocked(fd: i32, bytes: usize, size: u32): i32 {
  const transfer = changetype<Transfer>(OUTPUT_TRANSFER);
  transfer.bytes = bytes;
  transfer.size = size;
  while (transfer.size) {
    const errno = fd_write(fd, OUTPUT_TRANSFER, 1, OUTPUT_TRANSFER + offsetof<Transfer>("done"));
    if (shouldRetry(errno)) continue;
    if (errno) return errno;
    transfer.bytes += transfer.done;
    transfer.size -= transfer.done;
  }
  return 0;
}

function shouldRetry(errno: i32): bool {
  if (errno == ERRNO_AGAIN) sched_yield();
  return errno == ERRNO_AGAIN || errno == ERRNO_INTR;
}

/** Another thread is ending the program. */
function awaitEnd(): void {
  while (true) atomic.wait<i32>(OUTPUT_CLOSED, 1, -1);
}
