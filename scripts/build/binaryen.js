// Splits the binaryen package into dist/binaryen/{index.js,binaryen.wasm}. The package keeps its Wasm
// in a 14 MB string literal, and scanning that literal is most of the time that importing it takes.
// Our built code reaches the result as "#binaryen" (see transpile.js and package.json).

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { runInThisContext } from "node:vm";

const readBinary = `
const binaryUrl = new URL("./binaryen.wasm", import.meta.url);
const binaryBytes = binaryUrl.protocol === "file:"
  ? (await import("node:fs")).readFileSync(binaryUrl)
  : new Uint8Array(await (await fetch(binaryUrl)).arrayBuffer());
`;

/** Finds the call decode(`\0asm...`) and the literal inside it. */
function findEmbeddedBinary(script) {
  const call = /[\w$]+\((?=`\\0asm)/.exec(script);
  if (!call) throw new Error("binaryen no longer embeds its Wasm in a template literal");
  const open = call.index + call[0].length;
  let close = open + 1;
  while (close < script.length && script[close] !== "`") close += script[close] === "\\" ? 2 : 1;
  return { start: call.index, end: close + "`)".length, literal: script.slice(open, close + 1) };
}

export default async function splitBinaryen() {
  const script = readFileSync(new URL(import.meta.resolve("binaryen")), "utf8");
  const { start, end, literal } = findEmbeddedBinary(script);
  const bytes = Buffer.from(runInThisContext(literal), "latin1");
  if (!WebAssembly.validate(bytes))
    throw new Error("binaryen's embedded Wasm is no longer a byte a character");

  const afterLicense = script.indexOf("*/") + 2;
  const loader = [
    script.slice(0, afterLicense),
    readBinary,
    script.slice(afterLicense, start),
    "binaryBytes",
  ];
  mkdirSync("dist/binaryen", { recursive: true });
  writeFileSync("dist/binaryen/binaryen.wasm", bytes);
  writeFileSync("dist/binaryen/index.js", loader.join("") + script.slice(end));
}
