// FileSystem and Path on disk, in memory and in another WASI host; and what only our host can do.

import { chmodSync, readFileSync, readdirSync, realpathSync, statSync, utimesSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../dist/wasm-runtime/host/node.js";
import { visibleVariables } from "../../dist/wasm-runtime/host/node-environment.js";
import { compileChapel, runChapel } from "../support/chapel.js";
import { folderWith } from "../support/cli.js";
import { runElsewhere } from "./launch.js";

const beside = (name) => readFileSync(new URL(name, import.meta.url), "utf8");

async function build(source, options) {
  const { wasm, report } = await compileChapel(source, options);
  assert.ok(wasm, report);
  return wasm;
}

let tour;
const places = {
  "on disk": (wasm) => run(wasm, { dir: folderWith() }),
  "in memory": (wasm) => run(wasm, { files: new Map() }),
  "in a WASI host that opens '.'": (wasm) => runElsewhere(wasm, { preopens: { ".": folderWith() } }),
  "in a WASI host that opens '/'": (wasm) => runElsewhere(wasm, { preopens: { "/": folderWith() } }),
};

for (const [where, start] of Object.entries(places)) {
  test(`folders, links and the working folder act alike ${where}`, async () => {
    const { stdout, stderr } = await start(
      await (tour ??= build(beside("file-system.chpl"), { target: "wasi" })),
    );
    assert.is(stderr, "");
    assert.fixture(stdout, beside("file-system.good"));
  });
}

test("modes, owners, times and the mask reach the disk", async () => {
  const dir = folderWith({ "in/a": "text" });
  chmodSync(join(dir, "in/a"), 0o750);
  utimesSync(join(dir, "in/a"), 1000, 2000);
  const source = `use FileSystem, IO;
    copy("in/a", "kept", metadata = true);
    symlink("a", "in/link");
    copyTree("in", "out", copySymbolically = true);
    chown("kept", getUid("in"), -1);
    here.umask(0o027);
    copy("in/a", "plain", permissions = false);
    mkdir("masked");
    mkdir("own", mode = S_IRWXU | S_IWGRP);
    writeln(here.umask(0), " ", getUid("kept"), " ", getGid("kept"), " ", here.cwd(), " ", open("out/link", ioMode.r).path);`;
  const { stdout, stderr } = await runChapel(source, { dir });
  const { uid, gid, mtimeMs } = statSync(join(dir, "kept"));
  const real = realpathSync(dir);
  assert.is(stdout, `${0o027} ${uid} ${gid} ${real} ${real}/in/a\n`, stderr);
  assert.is(mtimeMs, 2_000_000);
  const modes = ["kept", "out/a", "plain", "masked", "own"].map(
    (name) => statSync(join(dir, name)).mode & 0o777,
  );
  assert.equal(modes, [0o750, 0o750, 0o640, 0o750, 0o700]);
});

test("neither a link nor the working folder leads out of the granted folder", async () => {
  const root = folderWith({ "work/a": "in", "other/b": "out" });
  const source = `use FileSystem, IO;
    symlink("../other", "way");
    writeln((exists("../other/b"), exists("way/b"), isDir("..")));
    try { copy("way/b", "mine"); } catch e: PermissionError { writeln("no copy"); }
    try { mkdir("../other/x/y", parents = true); } catch e: PermissionError { writeln("no folder"); }
    try { chown("way/b", -1, -1); } catch e: PermissionError { writeln("no owner"); }
    try { here.chdir("way"); } catch e: PermissionError { writeln("no entry"); }
    mkdir("tree");
    symlink("..", "tree/up");
    rmTree("tree");
    here.chdir("..");
    for name in listDir() do writeln(name);
    try { rmTree("other"); } catch e: PermissionError { writeln("no removal"); }
    writeln(getFileSize("work/a"));`;
  const { stdout, stderr } = await runChapel(source, { dir: join(root, "work") });
  assert.is(stdout, "(false, false, true)\nno copy\nno folder\nno owner\nno entry\nno removal\n2\n");
  assert.match(
    stderr,
    /^test.chpl:3: warning: '..\/other\/b' counts as missing.*\nerror in listDir\(.\): Outside.*\n$/,
  );
  assert.equal(readdirSync(join(root, "other")), ["b"]);
});

test("a program sees the variables of env, and no others", async () => {
  const wasm = await build(`use Path; writeln(expandVars("$A/\${A}b/$Ab/$PATH/$é$/\${A/$EMPTY."));`);
  const { stdout } = await run(wasm, { env: { A: "ü=1", EMPTY: "" } });
  assert.is(stdout, "ü=1/ü=1b/$Ab/$PATH/$é$/${A/.\n");
  for (const env of [{ "A=": "" }, { A: 1 }, { CHPL_RT_TRACE: "1" }, ["A=1"], null]) {
    assert.is(await run(wasm, { env }).catch(({ name }) => name), "InvalidOptionError");
  }
});

test("a command passes on only everyday variables and those that CHPLW_ENV names", () => {
  const added = { LANG: "C", SECRET: "s", WANTED: "w", CHPLW_ENV: "ABSENT, WANTED" };
  const { env } = process;
  process.env = added;
  try {
    assert.equal(visibleVariables(), { LANG: "C", WANTED: "w" });
  } finally {
    process.env = env;
  }
});

test.run();
