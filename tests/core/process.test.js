import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../dist/wasm-runtime/host/node.js";
import { instantiateParts, parts } from "./parts.js";

test("when several threads fail, one message is printed and earlier writes are whole", async () => {
  for (let round = 0; round < 5; round++) {
    const { exitCode, stdout, stderr } = await run(parts, { args: ["failed", "é.chpl"], threads: 4 });
    assert.is(exitCode, 1);
    assert.is(stderr, "é.chpl:12: error: failed\n");
    assert.match(stdout, /^(é\.chpl){1000,4000}$/);
  }
});

test("a program reads to the end of its input and exits with its own status", async () => {
  const stdin = "more than one buffer ✓\n";
  const result = await run(parts, { args: ["echo", ""], stdin, threads: 1 });
  assert.equal(result, { exitCode: 5, stdout: stdin, stderr: "" });
});

test("a site is its file and line", () => {
  const { core, bytesAt } = instantiateParts();
  const [table, name, buffer] = [16, 16, 4200].map((size) => core.allocate(size));
  bytesAt(table, 8).writeUInt32LE(name, 0);
  bytesAt(table, 8).writeUInt32LE(bytesAt(name, 16).write("a.chpl"), 4);
  core.setFileTable(table);
  assert.is(bytesAt(buffer, core.chpl_formatSite(4194303, buffer)).toString(), "a.chpl:4194303");
});

test.run();
