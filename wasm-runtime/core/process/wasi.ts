// The core's imports: WASI preview 1 and wasi-threads. Calls return an errno, 0 for success.

export const ERRNO_AGAIN = 6;
export const ERRNO_INTR = 27;
export const ERRNO_PIPE = 64;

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
