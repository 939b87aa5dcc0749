// Preloaded into a command, to write its processor time and peak memory to descriptor 3.

const process = require("node:process");

if (require("node:worker_threads").isMainThread) {
  process.on("exit", () => require("node:fs").writeSync(3, JSON.stringify(process.resourceUsage())));
}
