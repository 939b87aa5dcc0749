// A module as text. wabt writes it, unless the code nests too deeply for wabt's small stack.

import { binaryen, loadBinaryen } from "./binaryen.js";

/** Binaryen indents by one space a level. wabt fails from about 250 levels on. */
const TOO_DEEP = /^ {150}/m;

function binaryenText(wasm: Uint8Array): string {
  const module = binaryen.readBinary(wasm);
  try {
    return module.emitText();
  } finally {
    module.dispose();
  }
}

export async function toWat(wasm: Uint8Array): Promise<string> {
  await loadBinaryen();
  const text = binaryenText(wasm);
  if (TOO_DEEP.test(text)) return text;
  const { default: loadWabt } = await import("wabt");
  const module = (await loadWabt()).readWasm(wasm, { readDebugNames: true, threads: true });
  try {
    module.applyNames();
    return module.toText({ foldExprs: true, inlineExport: false });
  } finally {
    module.destroy();
  }
}
