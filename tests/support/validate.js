// An opinion on our modules that owes nothing to Binaryen, which wrote them.

import loadWabt from "wabt";

const wabt = await loadWabt();
const features = { threads: true, simd: true, bulk_memory: true };

/** Throws unless wabt finds the module valid. */
export function validateWasm(wasm) {
  const module = wabt.readWasm(wasm, { ...features, check: true });
  try {
    module.validate(features);
  } finally {
    module.destroy();
  }
}
