// Files: the same calls on disk and in memory, and what a program may reach on disk.

import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, readdirSync, readlinkSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { Errno } from "../../dist/wasm-runtime/host/errno.js";
import { FileType } from "../../dist/wasm-runtime/host/files/file-system.js";
import { MemoryFiles } from "../../dist/wasm-runtime/host/files/memory.js";
import { FileTable, Whence } from "../../dist/wasm-runtime/host/files/table.js";
import { Disk } from "../../dist/wasm-runtime/host/node-disk.js";
import { run } from "../../dist/wasm-runtime/host/node.js";
import { folderWith } from "../support/cli.js";
import { copyFile, print, spin } from "./modules.js";

const large = Buffer.from(Array.from({ length: 4_500_001 }, (_, i) => i % 251));

/** Short names for a table's requests. */
function callsOn(system) {
  const table = new FileTable(system);
  const ask = (request, bytes = new Uint8Array()) => table.answer(request, bytes);
  return {
    ask,
    open: (path, ...flags) =>
      ask({ call: "open", path, mode: Object.fromEntries(flags.map((flag) => [flag, true])) }),
    /** The file's type and size, or a negated errno. */
    status(path) {
      const bytes = Buffer.alloc(64);
      const result = ask({ call: "statusAt", path, followsLink: true }, bytes);
      return result < 0 ? result : [bytes[16], bytes.readUInt32LE(32)];
    },
    write: (fd, text, position) => ask({ call: "write", fd, position }, Buffer.from(text)),
    read(fd, position) {
      const bytes = Buffer.alloc(64);
      const size = ask({ call: "read", fd, position }, bytes);
      return size < 0 ? size : bytes.toString("utf8", 0, size);
    },
  };
}

const systems = {
  "on disk": () => new Disk([folderWith({ "data/a.txt": "hello" })]),
  "in memory": () => new MemoryFiles(new Map([["./data/a.txt", Buffer.from("hello")]])),
};

for (const [where, create] of Object.entries(systems)) {
  test(`${where}, positions, gaps, appending and resizing follow POSIX`, () => {
    const { ask, open, read, write } = callsOn(create());
    const fd = open("data/../data/a.txt", "read", "write");
    assert.equal([read(fd, 3), read(fd), read(fd)], ["lo", "hello", ""]);
    assert.is(ask({ call: "seek", fd, offset: -2, whence: Whence.end }), 3);
    write(fd, "p!");
    ask({ call: "resize", fd, size: 4 });
    write(fd, "x", 6);
    write(open("data/a.txt", "write", "append"), "y");
    assert.is(read(fd, 0), "help\0\0xy");
    assert.is(ask({ call: "seek", fd, offset: -6, whence: Whence.current }), -Errno.inval);
    assert.is(read(open("data/a.txt", "read", "write", "truncate")), "");
  });

  test(`${where}, each misuse has its errno`, () => {
    const { ask, open, read, write } = callsOn(create());
    assert.is(open("gone", "read"), -Errno.noent);
    assert.is(open("data", "read"), -Errno.isdir);
    assert.is(open("data/a.txt", "write", "create", "exclusive"), -Errno.exist);
    const fd = open("data/a.txt", "read");
    assert.is(write(fd, "x"), -Errno.badf);
    assert.equal([ask({ call: "close", fd }), read(fd)], [0, -Errno.badf]);
  });

  test(`${where}, folders are made and removed, and files renamed and removed`, () => {
    const { ask, status } = callsOn(create());
    const at = (call, path, to) => ask({ call, path, to });
    assert.equal(
      [at("makeFolder", "new/"), at("makeFolder", "new"), status("new")[0]],
      [0, -Errno.exist, FileType.folder],
    );
    assert.equal([at("rename", "data/a.txt", "new/b"), status("new/b")], [0, [FileType.regular, 5]]);
    assert.equal([at("removeFolder", "new"), at("remove", "new/b")], [-Errno.notempty, 0]);
    assert.equal([at("removeFolder", "new"), status("new")], [0, -Errno.noent]);
  });
}

function layout() {
  const root = folderWith({ "work/a": "in", "work/sub/b": "in", "work2/c": "out", "other/d": "other" });
  const links = {
    out: "../work2/c",
    outside: "../work2",
    dangling: "../work2/new",
    inside: "sub/b",
    loop: "loop",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(root, "work", name));
  return { root, ...callsOn(new Disk([join(root, "work"), join(root, "other")])) };
}

test("a path may take any route that ends in a granted folder", () => {
  const { root, open, read } = layout();
  for (const path of ["sub/../a", "inside", "../work/a", join(root, "work/a"), "outside/../work/a"]) {
    assert.is(read(open(path, "read")), "in", path);
  }
  assert.is(read(open("../other/d", "read")), "other");
  assert.equal([open("loop", "read"), open("a/../a", "read")], [-Errno.loop, -Errno.notdir]);
});

test("a path outside is refused alike, by .., by a link or by name, and whether or not it exists", () => {
  const { root, ask, open, status } = layout();
  const refused = -Errno.notcapable;
  for (const path of ["../work2/c", "../gone/x", "out", "outside/c", "dangling", join(root, "work2/c")]) {
    assert.is(open(path, "write", "create", "truncate"), refused, path);
    assert.is(status(path), refused, path);
    for (const query of ["realpath", "owner 1", "chmod 0", "chown -1 -1"]) {
      assert.is(ask({ call: "query", text: `${query} ${path}` }), refused, path);
    }
  }
  assert.is(ask({ call: "remove", path: "outside/c" }), refused);
  assert.is(ask({ call: "makeFolder", path: "outside/new" }), refused);
  assert.is(ask({ call: "rename", path: "a", to: "../work2/c" }), refused);
  assert.is(ask({ call: "rename", path: "../other", to: "mine" }), refused);
  assert.equal([ask({ call: "remove", path: "out" }), readdirSync(join(root, "work2"))], [0, ["c"]]);
  assert.is(readFileSync(join(root, "work2/c"), "utf8"), "out");
});

test("a folder above a granted one shows that it exists, and cannot be read or changed", () => {
  const { ask, open, status } = layout();
  assert.equal(status("outside/.."), [FileType.folder, 0]);
  assert.is(open("..", "read"), -Errno.notcapable);
  assert.is(ask({ call: "openFolder", path: ".." }), -Errno.notcapable);
  assert.is(ask({ call: "query", text: "chmod 511 .." }), -Errno.notcapable);
  assert.is(ask({ call: "makeLink", path: "../link", to: "work" }), -Errno.notcapable);
});

test("a program cannot make a file run as its owner, and a malformed query is refused", () => {
  const { ask } = layout();
  const answers = [`chmod ${0o4755} a`, "chmod x a", "chmod 0", "what a"].map(
    (text) => -ask({ call: "query", text }),
  );
  assert.equal(answers, [Errno.perm, Errno.inval, Errno.noent, Errno.nosys]);
});

test("a program copies a file of several transfers in dir, and reaches none without it", async () => {
  const dir = folderWith({ "dé but": large });
  assert.is((await run(copyFile("dé but", "copy"), { dir })).exitCode, 0);
  assert.ok(readFileSync(join(dir, "copy")).equals(large));
  assert.is((await run(copyFile(join(dir, "copy"), join(dir, "more")))).exitCode, Errno.notcapable);
});

test("files holds what the program left, and the caller's bytes are not changed", async () => {
  const old = Buffer.from("old");
  const files = new Map(Object.entries({ in: large, out: old }));
  assert.is((await run(copyFile("in", "/out"), { files })).exitCode, 0);
  assert.ok(large.equals(files.get("out")));
  assert.is(String(old), "old");
});

test("files keeps the caller's spelling of a path", async () => {
  const files = new Map(Object.entries({ "./in": Buffer.from("new"), "/data/../out": Buffer.from("old") }));
  await run(copyFile("in", "out"), { files });
  assert.equal([...files.keys()], ["./in", "/data/../out"]);
  assert.is(String(Buffer.from(files.get("/data/../out"))), "new");
});

if (existsSync("/proc/self/fd")) {
  test("a named pipe is refused instead of blocking the caller", async () => {
    const dir = folderWith();
    execFileSync("mkfifo", [join(dir, "pipe")]);
    assert.is((await run(copyFile("pipe", "copy"), { dir })).exitCode, Errno.notsup);
  });

  test("an abort closes the program's files", async () => {
    const dir = folderWith({ in: "text" });
    const links = () => readdirSync("/proc/self/fd").map((fd) => `/proc/self/fd/${fd}`);
    const holds = () => links().some((link) => existsSync(link) && readlinkSync(link).startsWith(dir));
    const controller = new AbortController();
    const options = { dir, signal: controller.signal, onStdout: () => controller.abort(holds()) };
    assert.is(await run(copyFile("in", "out", print("x") + spin), options).catch((wasOpen) => wasOpen), true);
    assert.not.ok(holds());
  });
}

test.run();
