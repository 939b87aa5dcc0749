// One program for each code, with the report that a user reads, in codes.snapshot. To add one, write its
// "=== code" line, the program and "---". UPDATE=1 rewrites the reports.

import { readFileSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { DiagnosticsError } from "../../dist/src/cli/compile-files.js";
import { TomlFile } from "../../dist/src/cli/mason/toml-file.js";
import { build } from "../../dist/src/compile.js";
import { DIAGNOSTIC_CODES } from "../../dist/src/diagnostics/codes.js";
import { renderDiagnostic } from "../../dist/src/diagnostics/render.js";
import { buildProgram } from "../../dist/src/node/build.js";
import { folderWith } from "../support/cli.js";

const file = new URL("codes.snapshot", import.meta.url);
const snapshots = readFileSync(file, "utf8")
  .replaceAll("\r\n", "\n")
  .split(/^=== /m)
  .slice(1)
  .map((section) => {
    const [, code, program, report] = /^(.*)\n([^]*?)^---\n([^]*)/m.exec(section);
    return { code, program, report: report.trimEnd() };
  });

const checkFolder = (files, options) =>
  buildProgram({
    input: { files: ["test.chpl"], directory: folderWith(files) },
    options: { emit: "check", ...options },
  });
const check = (text, options) =>
  buildProgram({ input: { file: "test.chpl", text }, options: { emit: "check", ...options } });

/** The codes that a program's text alone does not bring about. */
const special = {
  "bad-config": (text) => check(text, { configs: { sise: "2" } }),
  "bad-export": (text) => check(text, { library: true }),
  encoding: (text) => checkFolder({ "test.chpl": Buffer.from(text, "latin1") }),
  "unreadable-file": () => checkFolder({}),
  unstable: (text) => check(text, { warnUnstable: true }),
  async internal(text) {
    const findSource = () => assert.unreachable("a fault in the compiler");
    const result = await build([{ file: "test.chpl", text }], { emit: "check", findSource });
    return { ...result, texts: new Map([["test.chpl", text]]) };
  },
  manifest(text) {
    const folder = folderWith({ "Mason.toml": text });
    try {
      new TomlFile(join(folder, "Mason.toml"));
    } catch (error) {
      assert.instance(error, DiagnosticsError);
      return { ...error.result, folder };
    }
    assert.unreachable("the manifest is accepted");
  },
};

for (const snapshot of snapshots) {
  const { code, program } = snapshot;
  test(code, async () => {
    const { diagnostics, texts, folder } = await (special[code] ?? check)(program);
    const rendered = diagnostics
      .map((each) => renderDiagnostic(each, (name) => texts.get(name)))
      .join("")
      .trimEnd();
    const report = folder ? rendered.replaceAll(folder + sep, "") : rendered;
    assert.equal([...new Set(diagnostics.map((each) => each.code))], [code], report || "nothing is reported");
    if (process.env.UPDATE) snapshot.report = report;
    assert.fixture(report, snapshot.report);
  });
}

test("the snapshots are of the listed codes, one each", () =>
  assert.equal(snapshots.map(({ code }) => code).sort(), DIAGNOSTIC_CODES.toSorted()));

test.after(() => {
  if (!process.env.UPDATE) return;
  const sections = snapshots.map(({ code, program, report }) => `=== ${code}\n${program}---\n${report}\n`);
  writeFileSync(file, sections.join("\n"));
});

test.run();
