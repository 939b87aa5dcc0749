// An opinion on our modules that owes nothing to Binaryen, which wrote them.

import loadWabt from "wabt";

const wabt = await loadWabt();
const features = { threads: true, simd: true, bulk_memory: true };

/** Throws unless wabt finds the module valid. */
export function validateWasm(wasm) {
  // A copy, since wabt reads the whole buffer behind a view.
  const module = wabt.readWasm(new Uint8Array(wasm), { ...features, check: true });
  try {
    module.validate(features);
  } finally {
    module.destroy();
  }
}
