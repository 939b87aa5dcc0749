#!/usr/bin/env node
// The launcher. The command line itself is src/cli, bundled by the build.

import { existsSync } from "node:fs";

const cli = new URL("../dist/bundle/cli.js", import.meta.url);
if (existsSync(cli)) {
  const { main } = await import(cli.href);
  process.exitCode = await main(process.argv.slice(2));
} else {
  console.error("chplw: error: this checkout is not built yet; run 'npm install' in it");
  process.exitCode = 2;
}
