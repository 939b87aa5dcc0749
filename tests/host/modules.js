// Builds small modules in the host's interface from WebAssembly text.

import initWabt from "wabt";

const wabt = await initWabt();

const prelude = `
  (import "env" "memory" (memory 1 65536 shared))
  (import "wasi" "thread-spawn" (func $spawn (param i32) (result i32)))
  (import "wasi_snapshot_preview1" "proc_exit" (func $exit (param i32)))
  (import "wasi_snapshot_preview1" "fd_write" (func $fd_write (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_read" (func $fd_read (param i32 i32 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "proc_raise" (func $proc_raise (param i32) (result i32)))
  (import "wasi_snapshot_preview1" "args_sizes_get" (func $args_sizes_get (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "args_get" (func $args_get (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "environ_sizes_get" (func $environ_sizes_get (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "environ_get" (func $environ_get (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "random_get" (func $random_get (param i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "clock_time_get" (func $clock_time_get (param i32 i64 i32) (result i32)))
  (import "wasi_snapshot_preview1" "poll_oneoff" (func $poll_oneoff (param i32 i32 i32 i32) (result i32)))

  ;; Each thread has 16 bytes of its own, from 0x8000 on.
  (global $scratch (mut i32) (i32.const 0x8000))
  (func $vector (param $at i32) (param $size i32) (result i32)
    (i32.store (global.get $scratch) (local.get $at))
    (i32.store offset=4 (global.get $scratch) (local.get $size))
    (global.get $scratch))
  (func $write (param $fd i32) (param $at i32) (param $size i32)
    (drop (call $fd_write (local.get $fd) (call $vector (local.get $at) (local.get $size))
      (i32.const 1) (global.get $scratch))))
  (func $read (param $at i32) (param $size i32) (result i32)
    (drop (call $fd_read (i32.const 0) (call $vector (local.get $at) (local.get $size))
      (i32.const 1) (global.get $scratch)))
    (i32.load (global.get $scratch)))
  (func $put (param $fd i32) (param $byte i32)
    (i32.store8 offset=8 (global.get $scratch) (local.get $byte))
    (call $write (local.get $fd) (i32.add (global.get $scratch) (i32.const 8)) (i32.const 1)))

  ;; The word at 0x7000 counts arrivals.
  (func $arrive (drop (i32.atomic.rmw.add (i32.const 0x7000) (i32.const 1))))
  (func $await (param $count i32)
    (loop (br_if 0 (i32.lt_u (i32.atomic.load (i32.const 0x7000)) (local.get $count)))))`;

export const spin = "(loop (br 0))";
export const sleep = "(drop (memory.atomic.wait32 (i32.const 0x7004) (i32.const 0) (i64.const -1)))";
export const spawn = (argument = 0) => `(drop (call $spawn (i32.const ${argument})))`;

/** Copies stdin to stdout. */
export const echo = `(loop
  (call $write (i32.const 1) (i32.const 0x10000) (local.tee $i (call $read (i32.const 0x10000) (i32.const 5000))))
  (br_if 0 (local.get $i)))`;

/** Writes the text a byte at a time. */
export function print(text, fd = 1) {
  return [...Buffer.from(text)].map((byte) => `(call $put (i32.const ${fd}) (i32.const ${byte}))`).join(" ");
}

export function repeat(times, body) {
  const isNotLast = `(i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 1))) (i32.const ${times}))`;
  return `(local.set $i (i32.const 0)) (loop ${body} (br_if 0 ${isNotLast}))`;
}

export function assemble(text, hasNames = false) {
  const parsed = wabt.parseWat("test.wat", text, { threads: true });
  parsed.validate({ threads: true });
  const { buffer } = parsed.toBinary({ write_debug_names: hasNames });
  parsed.destroy();
  return buffer;
}

export function mark(bytes, version = 1) {
  const name = Buffer.from("chapel-wasm");
  return Buffer.concat([bytes, Buffer.from([0, name.length + 2, name.length, ...name, version])]);
}

/** `main` and `thread` are function bodies with a local $i; `thread` also has $id and $argument. */
export function program(main, { thread = "", functions = "", imports = "", hasNames = false } = {}) {
  return mark(
    assemble(
      `(module ${imports} ${prelude} ${functions}
      (func (export "_start") (local $i i32) ${main})
      (func (export "wasi_thread_start") (param $id i32) (param $argument i32) (local $i i32)
        (global.set $scratch (i32.add (i32.const 0x8000) (i32.shl (local.get $id) (i32.const 4))))
        ${thread}))`,
      hasNames,
    ),
  );
}

export const descend = `(func $descend (param $n i32) (result i32)
  (if (result i32) (local.get $n)
    (then (i32.add (call $descend (i32.sub (local.get $n) (i32.const 1))) (i32.const 1)))
    (else (i32.const 0))))`;

/** Stores the text's bytes at an address. */
export function store(at, text) {
  return [...Buffer.from(text)]
    .map((byte, i) => `(i32.store8 (i32.const ${at + i}) (i32.const ${byte}))`)
    .join(" ");
}

const fileImports = `
  (import "wasi_snapshot_preview1" "path_open"
    (func $path_open (param i32 i32 i32 i32 i32 i64 i64 i32 i32) (result i32)))
  (import "wasi_snapshot_preview1" "fd_close" (func $fd_close (param i32) (result i32)))`;

/** Copies one file to another, 3 MB at a time. If either cannot be opened, the errno is the exit status. */
export function copyFile(from, to, after = "") {
  const open = (path, flags, rights, result) => `${store(0x100, path)}
    (if (local.tee $i (call $path_open (i32.const 3) (i32.const 1) (i32.const 0x100) (i32.const ${Buffer.byteLength(path)})
      (i32.const ${flags}) (i64.const ${rights}) (i64.const 0) (i32.const 0) (i32.const ${result})))
      (then (call $exit (local.get $i))))`;
  const main = `${open(from, 0, 2, 0)} ${open(to, 9, 64, 4)}
    (loop
      (drop (call $fd_read (i32.load (i32.const 0)) (call $vector (i32.const 0x10000) (i32.const 3000000))
        (i32.const 1) (i32.const 8)))
      (call $write (i32.load (i32.const 4)) (i32.const 0x10000) (i32.load (i32.const 8)))
      (br_if 0 (i32.load (i32.const 8))))
    (drop (call $fd_close (i32.load (i32.const 0)))) ${after}`;
  return program(main, { imports: fileImports });
}
