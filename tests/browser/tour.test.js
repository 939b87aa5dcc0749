// The guided tour: each step does what its text says, and each puzzle yields to its answer.

import * as assert from "uvu/assert";
import { browserSuite } from "./chromium.js";
import { edit, outputOf, runIn, sourceOf, url } from "./playground.js";

const test = browserSuite("the playground's tour");

const OUTPUTS = [
  /^the kettle is on\nthe tea is ready\ntime to drink\n$/,
  /^(\w+ is done\n){3}dinner is served\n$/,
  /^500500 2001000 4501500 8002000\n$/,
  /^(task (1 has 11|2 has 21)\n){2}after in: 1\nafter ref: 101\n$/,
  /^204 64\n$/,
  /^got 1\ngot 4\ngot 9\ngot 16\n$/,
  /deadlock[^]*main\.chpl:6[^]*main\.chpl:11/,
];

test("from begin to the race", async (open) => {
  const page = await open(url);
  await page.click("#start-tour");
  for (const [step, expected] of OUTPUTS.entries()) {
    if (step > 0) await page.click("#tour-next");
    assert.match(await runIn(page), expected);
  }
  await edit(page, (await sourceOf(page)).replace(/(.*forAda.readFE.*\n)(.*\n)/, "$2$1"));
  assert.match(await runIn(page), /^((Ada got a pen|Bo got a book)\n){2}$/);

  await page.click("#tour-next");
  await page.click("#explore");
  assert.match(await outputOf(page), /schedules:\n[123] tickets sold/);
  await edit(page, (await sourceOf(page)).replace("write(before + 1)", "add(1)"));
  await page.click("#explore");
  assert.is(await outputOf(page), "20 of 20 schedules:\n4 tickets sold\n");

  await page.click("#tour-back");
  assert.match(await sourceOf(page), /writeEF\("a book"\);\n *const gift/);
});

test.run();
