// The core's imports: WASI preview 1 and wasi-threads. Calls return an errno, 0 for success.

export const ERRNO_AGAIN = 6;
export const ERRNO_INTR = 27;
export const ERRNO_INVAL = 28;
export const ERRNO_NOENT = 44;
export const ERRNO_PIPE = 64;
export const ERRNO_NOTCAPABLE = 76;

export const CLOCK_REALTIME = 0;
export const CLOCK_MONOTONIC = 1;

@external("wasi_snapshot_preview1", "args_sizes_get")
export declare function args_sizes_get(count: usize, size: usize): i32;

@external("wasi_snapshot_preview1", "args_get")
export declare function args_get(pointers: usize, text: usize): i32;

@external("wasi_snapshot_preview1", "environ_sizes_get")
export declare function environ_sizes_get(count: usize, size: usize): i32;

@external("wasi_snapshot_preview1", "environ_get")
export declare function environ_get(pointers: usize, text: usize): i32;

@external("wasi_snapshot_preview1", "clock_time_get")
export declare function clock_time_get(clock: i32, precision: u64, nanoseconds: usize): i32;

@external("wasi_snapshot_preview1", "fd_read")
export declare function fd_read(fd: i32, vectors: usize, count: u32, read: usize): i32;

@external("wasi_snapshot_preview1", "fd_write")
export declare function fd_write(fd: i32, vectors: usize, count: u32, written: usize): i32;

@external("wasi_snapshot_preview1", "fd_pread")
export declare function fd_pread(fd: i32, vectors: usize, count: u32, offset: i64, read: usize): i32;

@external("wasi_snapshot_preview1", "fd_pwrite")
export declare function fd_pwrite(fd: i32, vectors: usize, count: u32, offset: i64, written: usize): i32;

@external("wasi_snapshot_preview1", "fd_seek")
export declare function fd_seek(fd: i32, offset: i64, origin: i32, position: usize): i32;

@external("wasi_snapshot_preview1", "fd_sync")
export declare function fd_sync(fd: i32): i32;

@external("wasi_snapshot_preview1", "fd_close")
export declare function fd_close(fd: i32): i32;

@external("wasi_snapshot_preview1", "fd_filestat_get")
export declare function fd_filestat_get(fd: i32, status: usize): i32;

@external("wasi_snapshot_preview1", "fd_filestat_set_size")
export declare function fd_filestat_set_size(fd: i32, size: i64): i32;

@external("wasi_snapshot_preview1", "fd_prestat_get")
export declare function fd_prestat_get(fd: i32, status: usize): i32;

@external("wasi_snapshot_preview1", "fd_prestat_dir_name")
export declare function fd_prestat_dir_name(fd: i32, name: usize, size: u32): i32;

@external("wasi_snapshot_preview1", "path_open")
export declare function path_open(
  folder: i32,
  lookup: i32,
  path: usize,
  size: u32,
  how: i32,
  rights: u64,
  inherited: u64,
  flags: i32,
  fd: usize,
): i32;

@external("wasi_snapshot_preview1", "path_filestat_get")
export declare function path_filestat_get(
  folder: i32,
  lookup: i32,
  path: usize,
  size: u32,
  status: usize,
): i32;

@external("wasi_snapshot_preview1", "path_create_directory")
export declare function path_create_directory(folder: i32, path: usize, size: u32): i32;

@external("wasi_snapshot_preview1", "path_remove_directory")
export declare function path_remove_directory(folder: i32, path: usize, size: u32): i32;

@external("wasi_snapshot_preview1", "path_unlink_file")
export declare function path_unlink_file(folder: i32, path: usize, size: u32): i32;

@external("wasi_snapshot_preview1", "path_rename")
export declare function path_rename(
  oldFolder: i32,
  oldPath: usize,
  oldSize: u32,
  newFolder: i32,
  newPath: usize,
  newSize: u32,
): i32;

@external("wasi_snapshot_preview1", "fd_readdir")
export declare function fd_readdir(fd: i32, entries: usize, room: u32, cookie: i64, used: usize): i32;

@external("wasi_snapshot_preview1", "path_symlink")
export declare function path_symlink(
  target: usize,
  targetSize: u32,
  folder: i32,
  path: usize,
  size: u32,
): i32;

@external("wasi_snapshot_preview1", "path_readlink")
export declare function path_readlink(
  folder: i32,
  path: usize,
  size: u32,
  target: usize,
  room: u32,
  used: usize,
): i32;

@external("wasi_snapshot_preview1", "path_filestat_set_times")
export declare function path_filestat_set_times(
  folder: i32,
  lookup: i32,
  path: usize,
  size: u32,
  accessed: i64,
  modified: i64,
  which: i32,
): i32;

@external("wasi_snapshot_preview1", "poll_oneoff")
export declare function poll_oneoff(subscriptions: usize, events: usize, count: u32, eventCount: usize): i32;

@external("wasi_snapshot_preview1", "random_get")
export declare function random_get(buffer: usize, size: u32): i32;

@external("wasi_snapshot_preview1", "sched_yield")
export declare function sched_yield(): i32;

@external("wasi_snapshot_preview1", "proc_exit")
export declare function proc_exit(status: i32): void;

/** Starts a thread in `wasi_thread_start(id, argument)`. Returns its id, or a negative number if refused. */
@external("wasi", "thread-spawn")
export declare function thread_spawn(argument: usize): i32;
