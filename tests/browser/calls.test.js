// Libraries in a page, with and without cross-origin isolation.

import * as assert from "uvu/assert";
import { cases } from "../calls/cases.js";
import { haltLine, kernelsFolder } from "../calls/kernels.js";
import { browserSuite, serve } from "./chromium.js";

const test = browserSuite("libraries in a browser");

const PAGES = [
  { title: "isolated", isolated: true },
  { title: "not isolated", isolated: false },
  { title: "without Atomics.waitAsync", isolated: true, lacksWaitAsync: true },
];

/** In the page, and in the script of each worker. */
function removeWaitAsync() {
  const removal = "delete Atomics.waitAsync;";
  globalThis.Blob = class extends Blob {
    constructor(parts, options) {
      super([removal, ...parts], options);
    }
  };
  delete Atomics.waitAsync;
}

for (const { title, isolated, lacksWaitAsync } of PAGES) {
  test(`${title}: every case holds, and leaves no worker`, async (open) => {
    const page = await open(`${await serve(kernelsFolder(), { isolated })}blank`);
    if (lacksWaitAsync) await page.evaluate(removeWaitAsync);
    for (const name of Object.keys(cases)) {
      const failure = await page.evaluate(
        async ([name, facts]) => {
          const [{ runCase }, { load }] = await Promise.all([import("./cases.js"), import("./kernels.js")]);
          return runCase(name, load, facts).catch(String);
        },
        [name, { isParallel: isolated, haltLine }],
      );
      assert.is(failure, undefined, `${name}: ${failure}`);
    }
    await Promise.all(page.workers().map((worker) => new Promise((resolve) => worker.on("close", resolve))));
    assert.equal(page.workers(), []);
  });
}

test.run();
