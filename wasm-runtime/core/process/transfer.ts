// Moves bytes to and from a descriptor, going on after a host that stops short or asks to try again.

import { ERRNO_AGAIN, ERRNO_INTR, fd_pread, fd_pwrite, fd_read, fd_write, sched_yield } from "./wasi";

/** A WASI iovec, then the host's answer. Callers lend the room for one. */
@unmanaged
class Transfer {
  bytes: usize;
  size: u32;
  done: u32;
}

export const TRANSFER_SIZE = 12;
const DONE: usize = 8;

/** Writes at the descriptor's own position. Returns an errno. */
export function writeAll(room: usize, fd: i32, bytes: usize, size: u32): i32 {
  const transfer = prepare(room, bytes, size);
  let errno = 0;
  while (transfer.size && !errno) errno = account(transfer, fd_write(fd, room, 1, room + DONE));
  return errno;
}

export function writeAllAt(room: usize, fd: i32, bytes: usize, size: u32, offset: i64): i32 {
  const transfer = prepare(room, bytes, size);
  let errno = 0;
  while (transfer.size && !errno) {
    errno = account(transfer, fd_pwrite(fd, room, 1, offset + (size - transfer.size), room + DONE));
  }
  return errno;
}

/** At the descriptor's own position if `offset` is negative. Returns a count, or a negative errno. */
export function readSome(room: usize, fd: i32, bytes: usize, size: u32, offset: i64): i32 {
  const transfer = prepare(room, bytes, min<u32>(size, i32.MAX_VALUE));
  let errno: i32;
  do errno = offset < 0 ? fd_read(fd, room, 1, room + DONE) : fd_pread(fd, room, 1, offset, room + DONE);
  while (shouldRetry(errno));
  return errno ? -errno : i32(transfer.done);
}

function prepare(room: usize, bytes: usize, size: u32): Transfer {
  const transfer = changetype<Transfer>(room);
  transfer.bytes = bytes;
  transfer.size = size;
  return transfer;
}

/** Takes in the answer to one write. Returns an errno if it is final. */
function account(transfer: Transfer, errno: i32): i32 {
  if (errno) return shouldRetry(errno) ? 0 : errno;
  transfer.bytes += transfer.done;
  transfer.size -= transfer.done;
  return 0;
}

function shouldRetry(errno: i32): bool {
  if (errno == ERRNO_AGAIN) sched_yield();
  return errno == ERRNO_AGAIN || errno == ERRNO_INTR;
}
