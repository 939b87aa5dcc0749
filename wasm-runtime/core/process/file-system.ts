// Folders, links and the status of files, for FileSystem and OS.POSIX. A failure is a negative WASI errno.

import { allocate } from "../memory/index";
import { FOLLOW_LINKS, conclude } from "./files";
import { Path } from "./paths";
import { fd_filestat_get, fd_readdir, path_filestat_get, path_filestat_set_times } from "./wasi";
import { path_open, path_readlink, path_symlink } from "./wasi";

const OPEN_FOLDER = 2;
const LIST_RIGHT: u64 = 1 << 14;
const SET_BOTH_TIMES = 1 | 4;

/** See wasm-runtime/host/files/queries.ts. */
const QUERY_DESCRIPTOR = 0x7fff_fff0;

/** Fills in WASI's `filestat`. */
export function chpl_pathStatus(text: usize, size: u32, followsLink: bool, status: usize): i32 {
  const path = Path.resolve(text, size);
  const lookup = followsLink ? FOLLOW_LINKS : 0;
  return path.close(-(path.errno || path_filestat_get(path.folder, lookup, path.text, path.size, status)));
}

export function chpl_fileStatus(fd: i32, status: usize): i32 {
  return -fd_filestat_get(fd, status);
}

/** The times are nanoseconds since 1970. */
export function chpl_pathSetTimes(text: usize, size: u32, accessed: i64, modified: i64): i32 {
  const path = Path.resolve(text, size);
  const errno =
    path.errno ||
    path_filestat_set_times(
      path.folder,
      FOLLOW_LINKS,
      path.text,
      path.size,
      accessed,
      modified,
      SET_BOTH_TIMES,
    );
  return path.close(-errno);
}

/** Returns a descriptor. */
export function chpl_folderOpen(text: usize, size: u32): i32 {
  const path = Path.resolve(text, size);
  const fd = allocate(4);
  const errno =
    path.errno ||
    path_open(path.folder, FOLLOW_LINKS, path.text, path.size, OPEN_FOLDER, LIST_RIGHT, 0, 0, fd);
  return path.close(i32(conclude(fd, errno, load<i32>(fd))));
}

/** Returns how many bytes of WASI's `dirent`s were read. If they fill the room, the last may be cut short. */
export function chpl_folderRead(fd: i32, entries: usize, room: u32, cookie: i64): i32 {
  const used = allocate(4);
  return i32(conclude(used, fd_readdir(fd, entries, room, cookie, used), load<i32>(used)));
}

export function chpl_pathMakeLink(target: usize, targetSize: u32, text: usize, size: u32): i32 {
  const path = Path.resolve(text, size);
  return path.close(-(path.errno || path_symlink(target, targetSize, path.folder, path.text, path.size)));
}

/** Returns the size of the target. */
export function chpl_pathReadLink(text: usize, size: u32, target: usize, room: u32): i32 {
  const path = Path.resolve(text, size);
  return path.close(path.errno ? -path.errno : readLink(path.folder, path.text, path.size, target, room));
}

/** Asks for what WASI has no call for, and returns the size of the answer. Other hosts fail with EBADF. */
export function chpl_hostQuery(query: usize, size: u32, answer: usize, room: u32): i32 {
  return readLink(QUERY_DESCRIPTOR, query, size, answer, room);
}

function readLink(folder: i32, text: usize, size: u32, target: usize, room: u32): i32 {
  const used = allocate(4);
  return i32(conclude(used, path_readlink(folder, text, size, target, room, used), load<i32>(used)));
}
