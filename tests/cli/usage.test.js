// A wrong call gets one clear line and the status 2.

import { readFileSync } from "node:fs";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { chplw, folderWith } from "../support/cli.js";

const folder = folderWith({
  "a.chpl": "writeln(1);\n",
  "empty.wasm": Uint8Array.of(0, 0x61, 0x73, 0x6d, 1, 0, 0, 0),
  "b.txt": "writeln(1);\n",
  "text.wasm": "not a module",
  "folder.chpl/notes.txt": "",
});

const wrongCalls = {
  frobnicate: "unknown command 'frobnicate'",
  run: "no Mason.toml in this folder or above it",
  test: "no Mason.toml in this folder or above it",
  "biuld a.chpl": "unknown command 'biuld'",
  "a.chpl --quick": "unknown option '--quick'",
  "a.chpl -o folder.chpl/": "it is a folder",
  "a.chpl -o a.chpl": "names the source file",
  "check --edition 1.0 a.chpl": "default, 2.0, preview",
  "check --example x a.chpl": "is for a project",
  "build a.chpl --stop-after link": "is for --emit ir",
  "build a.chpl --emit ir --stop-after lunch": "there is no pass 'lunch'",
  "test --filter ( .": "Invalid regular expression",
  "run --quick a.chpl": "unknown option '--quick'",
  "run --threads 0 a.chpl": "1 or more",
  "run --threads two a.chpl": "1 or more",
  "run gone.chpl": "cannot read 'gone.chpl': no such file",
  "run gone.wasm": "cannot read 'gone.wasm': no such file",
  "run empty.wasm": "cannot run 'empty.wasm'",
  "run text.wasm": "cannot run 'text.wasm'",
  "build a.chpl -o A.CHPL": "names the source file",
  "run b.txt": "must end in '.chpl'",
  "run -s n=1 empty.wasm": "already built",
  "check folder.chpl": "it is a folder",
  "check text.wasm": "not a Chapel source file",
  "check -M nowhere a.chpl": "'nowhere', which is not a folder",
  "build a.chpl -s =1": "Expected name=value",
  "build a.chpl --emit exe": "wasm, wat, ir",
  "build a.chpl --target web -o -": "needs a folder",
  "run --max-memory 64 a.chpl": "such as 512M",
  "run --stack-size 5G a.chpl": "from 1M to 4G",
  "run --seed 4294967296 a.chpl": "from 0 to 4294967295",
  "run --explore 5 --trace t.json a.chpl": "cannot be used with",
  "run --timeout 5 a.chpl": "is for --explore",
  "run --trace a.chpl a.chpl": "would overwrite 'a.chpl'",
  "playground --port 70000": "from 0 to 65535",
  "playground --out a.chpl": "it is not a folder",
  "build a.chpl -o a.chpl": "names the source file",
  "test gone": "cannot read 'gone'",
  "test folder.chpl": "found no test",
  "test --timeout 0 .": "seconds above 0",
};

for (const [command, message] of Object.entries(wrongCalls)) {
  test(`chplw ${command}`, () => {
    const { status, stdout, stderr } = chplw(folder, command);
    assert.match(stderr, /^chplw: error: [^\n]+\n(\(Did you mean.*\n)?$/);
    assert.match(stderr, message);
    assert.equal({ status, stdout }, { status: 2, stdout: "" });
  });
}

test("without a command the help is an error; asked for, it is not", () => {
  const bare = chplw(folder, "");
  const asked = chplw(folder, "--help");
  assert.match(asked.stdout, "Usage: chplw");
  assert.equal([bare.status, bare.stderr, asked.status], [2, asked.stdout, 0]);
});

test("--version prints the package's version", () => {
  const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url)));
  assert.equal(chplw(folder, "--version"), { status: 0, stdout: `${version}\n`, stderr: "" });
});

test.run();
