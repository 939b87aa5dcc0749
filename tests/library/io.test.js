// What IO leaves on disk when a program ends early, long texts, and a file of settings with CR line ends.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { chplw, folderWith } from "../support/cli.js";

test("open writers are flushed at exit, a halt, an uncaught error and a deadlock", () => {
  const folder = folderWith({
    "end.chpl": `use IO;
      config const how = "";
      const (first, closed, log) = (openWriter("first.txt"), openWriter("closed.txt"), open("log.txt", ioMode.a).writer());
      for i in 1..20_000 do first.writeln(i);
      closed.write("closed");
      closed.close();
      log.writeln(how);
      var never: sync bool;
      select how {
        when "exit" do exit(3);
        when "halt" do coforall 1..2 do halt("stop");
        when "throw" do throw new Error("stop");
        otherwise do never.readFE();
      }`,
  });
  const contents = (name) => readFileSync(join(folder, name), "utf8");
  const numbers = Array.from({ length: 20_000 }, (_, i) => `${i + 1}\n`).join("");
  assert.is(chplw(folder, "build end.chpl -o end.wasm").status, 0);
  for (const [how, status] of Object.entries({ exit: 3, halt: 1, throw: 1, wait: 1 })) {
    assert.is(chplw(folder, `run end.wasm --how=${how}`).status, status);
    assert.ok(contents("first.txt") === numbers, how);
    assert.is(contents("closed.txt"), "closed");
  }
  assert.is(contents("log.txt"), "exit\nhalt\nthrow\nwait\n");
});

test("readAll takes a long text whole, after a first line, and under a mark", () => {
  const folder = folderWith({
    "long.txt": "é123456\n".repeat(50_000),
    "all.chpl": `use IO;
      const whole = openReader("long.txt");
      const text = whole.readAll(string);
      writeln(text.size, " ", text == "é123456\\n" * 50_000, " ", whole.offset(), " ", whole.atEOF());
      whole.seek(2..);
      writeln(whole.readLine(stripNewline = true), " ", whole.readAll().size);
      whole.seek(0..);
      whole.mark();
      whole.readAll();
      whole.revert();
      writeln(whole.readString(2));`,
  });
  assert.is(chplw(folder, "run all.chpl").stdout, "400000 true 450000 true\n123456 449991\né1\n");
});

test("a file of settings may end its lines in CR", () => {
  const folder = folderWith({
    "show.chpl": "config const n = 0, quiet = false; writeln(n, quiet);",
    "good.cfg": "# settings\rquiet\rn=4 # four\r",
    "bad.cfg": "# settings\r\nn=4\rm=5\r",
  });
  assert.is(chplw(folder, "run show.chpl -f good.cfg").stdout, "4true\n");
  assert.match(chplw(folder, "run show.chpl -f bad.cfg").stderr, "bad.cfg:3: ");
});

test.run();
