// Splits the binaryen package into a script and its Wasm. The package keeps its Wasm in a 14 MB string
// literal, and scanning that literal is most of the time that importing it takes.
// binaryen-exports.js then lightens both.
// Our built code reaches the script as "#binaryen" (see transpile.js, browser.js and package.json).

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { runInThisContext } from "node:vm";

/** With the browser's files, so that their folder can be served as it is. Node reads the same copy. */
const binaryFile = "dist/browser/binaryen.wasm";

/** Each script, and how it comes by the Wasm. */
const scripts = {
  "dist/binaryen/index.js": `
import { createRequire as requireFrom } from "node:module";
import { withEngineFlags } from "../wasm-runtime/host/node-v8.js";
const loadBuiltIn = requireFrom(import.meta.url);
const binaryBytes = loadBuiltIn("node:fs").readFileSync(loadBuiltIn.resolve("../browser/binaryen.wasm"));
// Few of its functions ever run, and the build has validated them all. Optimizing those that are merely
// warm would take longer than most compilations do.
const instantiateBinary = (bytes, imports) =>
  withEngineFlags("lightWasm", () => ({ instance: new WebAssembly.Instance(new WebAssembly.Module(bytes), imports) }));
`,
  "dist/generated/binaryen.js": `
import { loadBinaryenBinary } from "../src/browser/binaryen-binary.js";
// Fetched only when it is instantiated: some bundlers refuse an await at the top level.
const binaryBytes = new Uint8Array();
const instantiateBinary = async (_, imports) => WebAssembly.instantiate(await loadBinaryenBinary(), imports);
`,
};

/** Finds the call decode(`\0asm...`) and the literal inside it. */
function findEmbeddedBinary(script) {
  const call = /[\w$]+\((?=`\\0asm)/.exec(script);
  if (!call) throw new Error("binaryen no longer embeds its Wasm in a template literal");
  const open = call.index + call[0].length;
  let close = open + 1;
  while (close < script.length && script[close] !== "`") close += script[close] === "\\" ? 2 : 1;
  return { start: call.index, end: close + "`)".length, literal: script.slice(open, close + 1) };
}

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

export default async function splitBinaryen() {
  // Imported late: it needs what an earlier step of the same build writes.
  const { withFewerExports } = await import("./binaryen-exports.js");
  const script = readFileSync(new URL(import.meta.resolve("binaryen")), "utf8");
  const { start, end, literal } = findEmbeddedBinary(script);
  const bytes = Buffer.from(runInThisContext(literal), "latin1");
  if (!WebAssembly.validate(bytes))
    throw new Error("binaryen's embedded Wasm is no longer a byte a character");

  const afterLicense = script.indexOf("*/") + 2;
  const license = script.slice(0, afterLicense);
  const loader = `${script.slice(afterLicense, start)}binaryBytes${script.slice(end)}`;
  // Its export becomes a promise, since a script cannot wait at its top level.
  const body = loader
    .replace("WebAssembly.instantiate(", "instantiateBinary(")
    .replace(/await (?=[\w$]+\(\),[\w$]+=[\w$]+;export)/, "");
  const lighter = withFewerExports(body, bytes);
  write(binaryFile, lighter.wasm);
  for (const [file, prelude] of Object.entries(scripts)) write(file, license + prelude + lighter.script);
}
