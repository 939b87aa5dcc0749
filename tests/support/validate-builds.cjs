// Has wabt validate each module that this process builds from Chapel, whether by the library or a command.
// An invalid one ends the process with an error. cli.js preloads this into the processes that tests start.

const { subscribe } = require("node:diagnostics_channel");

subscribe("chapel-wasm:module", async (wasm) => {
  const { validateWasm } = await import("./validate.js");
  validateWasm(wasm);
});
