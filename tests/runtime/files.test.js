import { mkdirSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import * as ir from "../support/low-ir.js";
import { runElsewhere, withFolder } from "./launch.js";

const { address, constant, core, int, print, u32, variable } = ir;
const [READ, WRITE, CREATE, TRUNCATE, APPEND, EXCLUSIVE] = [1, 2, 4, 8, 16, 32];
const [BADF, EXIST, INVAL, NOENT, NOTCAPABLE] = [-8, -20, -28, -44, -76];

const text = (bytes) => [{ kind: "data", type: "ptr", bytes }, u32(bytes.length)];
const open = (path, mode, fd) => core("fileOpen", [...text(path), constant("i32", mode)], fd);

/** Prints the result of a call of the core. */
function show(name, args, type = "i32") {
  const result = variable(type);
  return [core(name, args, result), print(result)];
}
const showOpen = (path, mode) => show("fileOpen", [...text(path), constant("i32", mode)]);

async function expectResults(body, preopens, results) {
  const { stdout, stderr } = await runElsewhere(await ir.emit(body, { target: "wasi" }), { preopens });
  assert.equal(stdout.trim().split("\n").map(Number), results, stderr);
}

test("a file is written, sought, read, resized and closed", () =>
  withFolder(async (folder) => {
    const [fd, buffer] = [variable("i32"), ir.global()];
    const read = (size, offset) => [
      ir.assign(buffer, 0),
      show("fileRead", [fd, address(buffer), u32(size), int(offset)]),
      print(buffer),
    ];
    const program = () => [
      open("a.txt", READ | WRITE | CREATE, fd),
      show("fileWrite", [fd, ...text("abcdef"), int(-1)]),
      show("fileWrite", [fd, ...text("X"), int(1)]),
      show("fileSize", [fd], "i64"),
      show("fileSeek", [fd, int(-2), constant("i32", 2)], "i64"),
      read(1, 1),
      read(1, -1),
      read(8, 6),
      show("fileResize", [fd, int(3)]),
      show("fileSync", [fd]),
      show("fileClose", [fd]),
      show("fileSize", [fd], "i64"),
    ];
    await expectResults(program, { ".": folder }, [0, 0, 6, 4, 1, 0x58, 1, 0x65, 0, 0, 0, 0, 0, BADF]);
    assert.is(readFileSync(join(folder, "a.txt"), "utf8"), "aXc");
  }));

test("the mode decides what becomes of a file that exists", () =>
  withFolder(async (folder) => {
    const names = ["kept", "emptied", "extended"];
    for (const name of names) writeFileSync(join(folder, name), "old");
    const fd = variable("i32");
    const put = (name, mode) => [
      open(name, WRITE | mode, fd),
      show("fileWrite", [fd, ...text("N"), int(-1)]),
    ];
    const program = () => [
      put("kept", 0),
      put("emptied", TRUNCATE),
      put("extended", APPEND),
      showOpen("kept", WRITE | EXCLUSIVE),
      showOpen("missing", READ),
      showOpen("", READ),
      showOpen("kept\0.txt", READ),
    ];
    await expectResults(program, { ".": folder }, [0, 0, 0, EXIST, NOENT, NOENT, INVAL]);
    const contents = names.map((name) => readFileSync(join(folder, name), "utf8"));
    assert.equal(contents, ["Nld", "N", "oldN"]);
  }));

test("a path is opened from the folder with the longest name that begins it", () =>
  withFolder(async (folder) => {
    const preopens = { "/data": join(folder, "outer"), "/data/in": join(folder, "inner") };
    Object.values(preopens).forEach((path) => mkdirSync(path));
    const program = () => [
      ["/data/in/a", "/data/input"].map((path) => open(path, WRITE | CREATE, variable("i32"))),
      show("pathKind", text("/data/in")),
      showOpen("/database", READ),
      showOpen("relative", READ),
    ];
    await expectResults(program, preopens, [3, NOTCAPABLE, NOTCAPABLE]);
    assert.equal(
      Object.values(preopens).map((path) => readdirSync(path)),
      [["input"], ["a"]],
    );
  }));

test("files and folders are made, renamed and removed", () =>
  withFolder(async (folder) => {
    writeFileSync(join(folder, "a"), "");
    const program = () => [
      show("pathMakeFolder", text("sub")),
      show("pathRename", [...text("a"), ...text("sub/b")]),
      ["sub", "sub/b", "a"].map((path) => show("pathKind", text(path))),
      ["sub/b", "sub", "sub"].map((path) => show("pathRemove", text(path))),
    ];
    await expectResults(program, { ".": folder }, [0, 0, 3, 4, NOENT, 0, 0, NOENT]);
    assert.equal(readdirSync(folder), []);
  }));

test.run();
