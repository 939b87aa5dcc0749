// Times a CPU-bound coforall on one thread and on two, in Chromium and under Node. Run it on an idle machine.

import { fileURLToPath } from "node:url";
import { compile, run } from "chapel-wasm";
import { chromium } from "playwright-core";
import { executablePath, serve } from "../tests/browser/chromium.js";

const source = `var total: atomic int;
  coforall seed in 1..2 {
    var x = seed;
    for 1..100_000_000 do x = x * 48271 % 2147483647;
    total.add(x);
  }
  writeln(total.read());`;

/** Also runs in the page, so it uses nothing from outside. */
async function measure(run, wasm) {
  const best = [Infinity, Infinity];
  for (let round = 0; round < 5; round++) {
    for (const threads of [1, 2]) {
      const start = performance.now();
      const { exitCode, stderr } = await run(wasm, { threads });
      if (exitCode !== 0) throw new Error(stderr);
      best[threads - 1] = Math.min(best[threads - 1], performance.now() - start);
    }
  }
  return `${best[0].toFixed(0)} ms on 1 thread, ${best[1].toFixed(0)} ms on 2: ${(best[0] / best[1]).toFixed(2)} times as fast`;
}

const { wasm } = await compile(source, { fast: true });
console.log(`Node      ${await measure(run, wasm)}`);

const browser = await chromium.launch({ executablePath, args: ["--disable-quic"] });
try {
  const page = await browser.newPage();
  const site = await serve(fileURLToPath(new URL("../dist/browser", import.meta.url)), { isolated: true });
  await page.goto(`${site}blank`);
  const call = `import("./host.js").then(({ run }) => (${measure})(run, Uint8Array.from([${wasm}])))`;
  console.log(`Chromium  ${await page.evaluate(call)}`);
} finally {
  await browser.close();
}
