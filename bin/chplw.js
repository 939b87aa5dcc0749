#!/usr/bin/env node
// The launcher. The command line itself is src/cli, bundled by the build.
// Both are CommonJS (see package.json here), which spares a short run the start of Node's ES module loader.

const cli = `${__dirname}/../dist/bundle/start.cjs`;
if (require("node:fs").existsSync(cli)) {
  // Stands if the command is left waiting for nothing, which would otherwise look like success.
  process.exitCode = 1;
  const { main } = require(cli);
  main(process.argv.slice(2)).then((status) => (process.exitCode = status));
} else {
  console.error("chplw: error: this checkout is not built yet; run 'npm install' in it");
  process.exitCode = 2;
}
