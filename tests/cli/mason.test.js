// Mason projects: the program, examples, dependencies, and manifests that are wrong.

import { existsSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { chplw, folderWith } from "../support/cli.js";

const brick = (name, more = "") => `[brick]\nname = "${name}"\nversion = "0.1.0"\n${more}\n`;
const printed = (stdout) => ({ status: 0, stdout, stderr: "" });

const app = folderWith({
  "Mason.toml": `\ufeff${brick("my-app", 'compopts = "-M lib -s greeting=\'\\"hello\\"\'"')}
    [examples]
    examples = ["count.chpl", "deep/other.chpl"]
    [examples.count]
    compopts = ["-sfirst=2"]
    execopts = "--last=3"`.replaceAll("\n", "\r\n"),
  "src/my-app.chpl": `module App {
    public use Extra;
    config param greeting = "";
    config const n = 1;
    proc main(args: [] string) { writeln(greeting, " ", twice(n), " ", args.size - 1); }
  }`,
  "lib/Extra.chpl": "proc twice(n: int) do return 2 * n;",
  "example/count.chpl":
    "use App;\nconfig param first = 0;\nconfig const last = 0;\nwriteln(first..twice(last));",
  "example/deep/other.chpl": "writeln(0);",
  "example/unlisted.chpl": "not Chapel",
});

test("run takes the project from any folder in it, and passes arguments on", () => {
  assert.equal(chplw(app, "run"), printed("hello 2 0\n"));
  assert.equal(chplw(join(app, "example/deep"), "run --n=4 input.txt"), printed("hello 8 1\n"));
  assert.equal(chplw(app, ["run", '-sgreeting="hi"', "input.txt"]), printed("hi 2 1\n"));
});

test("build writes under target", () => {
  assert.equal(chplw(join(app, "src"), "build"), printed(""));
  assert.equal(chplw(app, "run target/debug/my-app.wasm"), printed("hello 2 0\n"));
  chplw(app, "build --release");
  assert.ok(existsSync(join(app, "target/release/my-app.wasm")));
});

test("examples have their own options", () => {
  assert.equal(chplw(app, "run --example count.chpl"), printed("2..6\n"));
  assert.equal(chplw(app, "build --example"), printed(""));
  assert.ok(existsSync(join(app, "target/example/other.wasm")));
  assert.match(chplw(app, "run --example unlisted").stderr, "they are count, other");
});

test("a file that is named outright finds the modules of the project around it", () => {
  assert.equal(chplw(app, "run example/count.chpl --last=1"), printed("0..2\n"));
});

const home = folderWith({
  "src/Shapes-1.0.0/src/Shapes.chpl": "use Units;\nconst side = 3 * unit;",
  "src/Shapes-1.0.0/Mason.toml": brick("Shapes", '[dependencies]\nUnits = "1.10.0"'),
  "src/Units-1.9.0/src/Units.chpl": "const unit = 9;",
  "src/Units-1.10.0/src/Units.chpl": "const unit = 10;",
  "src/Units-1.11.0/src/Units.chpl": "const unit = 11;",
  "git/Tools-dev/src/Tools.chpl": "module Tools { include module Saw; proc main() { halt(); } }",
  "git/Tools-dev/src/Tools/Saw.chpl": "module Saw { const teeth = 7; }",
  "git/Pinned-HEAD/.git/HEAD": "1234567890abcdef\n",
});

function withDependencies(command, dependencies, files = {}) {
  const folder = folderWith({
    "Mason.toml": brick("a", `[dependencies]\n${dependencies}`),
    "src/a.chpl": "use Shapes, Tools.Saw;\nwriteln(side, ' ', teeth);",
    ...files,
  });
  return chplw(folder, command, { env: { MASON_HOME: home } });
}

test("dependencies come from MASON_HOME, in the newest version asked for or locked", () => {
  const dependencies = 'Units = "1.9.0"\nShapes = "1.0.0"\nTools = { git = "../tools", branch = "dev" }';
  assert.equal(withDependencies("run", dependencies), printed("30 7\n"));
  const lock = { "Mason.lock": '[Units]\nversion = "1.11.0"' };
  assert.equal(withDependencies("run", dependencies, lock), printed("33 7\n"));
});

test("every missing dependency is named at its line, with how to get it", () => {
  const dependencies = 'Gone = "2.0.0"\nFar = { git = "../far" }\nPinned = { git = "../p", rev = "abcdef0" }';
  const { status, stderr } = withDependencies("build", dependencies);
  assert.match(
    stderr,
    /Mason.toml:5:1: error: the dependency 'Gone' 2.0.0 is not[^]*mason build.*Gone-2.0.0/,
  );
  assert.match(stderr, /Mason.toml:6:1: .*'Far'[^]*git clone \.\.\/far .*Far-HEAD/);
  assert.match(stderr, /Mason.toml:7:1: .*another revision[^]*checkout abcdef0/);
  assert.is(status, 1);
});

test("two major versions of one package are refused", () => {
  const { stderr } = withDependencies("check", 'Units = "2.0.0"\nShapes = "1.0.0"');
  assert.match(stderr, "'Units' is needed in version 1.10.0 here, and in 2.0.0 by 'Mason.toml'");
});

test("a wrong manifest is reported with its place", () => {
  const manifests = [
    ['[brick]\nname = "a\n', 2, "this is not TOML"],
    ["", 1, "must give a 'name'"],
    ["\n[brick]\nname = 5", 3, "'brick.name' must be a string"],
    [brick("../a"), 2, "cannot be the name of a package"],
    [brick("b"), 2, "main file"],
    [brick("a", 'type = "game"'), 4, "one of application, library, light"],
    [brick("a", "compopts = [1]"), 4, "a string or an array of strings"],
    [brick("a", 'compopts = "--quick"'), 4, "unknown option '--quick'"],
    [brick("a", '[dependencies]\nB = "newest"'), 5, 'must be like "1.2.0"'],
    [brick("a", '[dependencies.B]\nbranch = "x"'), 4, "has no 'git'"],
    [Buffer.from(brick("caf\xe9"), "latin1"), 2, "not valid UTF-8"],
  ];
  for (const [manifest, line, message] of manifests) {
    const { status, stdout } = chplw(
      folderWith({ "Mason.toml": manifest, "src/a.chpl": "" }),
      "check --json",
    );
    const [found] = JSON.parse(stdout);
    assert.match(found.message, message);
    assert.equal([status, found.file, found.line], [1, "Mason.toml", line], message);
  }
});

test("what has no effect is noted, and a library is not run", () => {
  const manifest = brick("a", 'type = "library"\ncompopts = "--ccflags=-O3 -M gone"\n[system]\nblas = "*"');
  const folder = folderWith({ "Mason.toml": manifest, "src/a.chpl": "" });
  const stderr = "chplw: note: no effect here: [system] blas, --ccflags=-O3, -M gone (not a folder)\n";
  assert.equal(chplw(folder, "check"), { status: 0, stdout: "", stderr });
  assert.match(chplw(folder, "run").stderr, "'a' is a library");
});

test.run();
