// The parts of the core that need no scheduler, as one module for the tests in this folder.

export * from "../../wasm-runtime/core/memory/index";
export * from "../../wasm-runtime/core/numbers/index";
export * from "../../wasm-runtime/core/process/index";
