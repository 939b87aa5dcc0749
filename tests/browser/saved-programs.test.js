// The playground never loses a program of the user's.

import { readFileSync } from "node:fs";
import * as assert from "uvu/assert";
import { browserSuite } from "./chromium.js";
import { edit, runIn, sourceOf, url, workspaceOf } from "./playground.js";

const test = browserSuite("the playground's saved programs");

/** A share link and the local storage, as the first release's playground made them. */
const released = JSON.parse(readFileSync(new URL("stored/release-1.json", import.meta.url), "utf8"));
const RELEASED_WORKSPACE = {
  source: 'use IO;\nconfig const n = 1;\nwriteln("é ✓ ", n * read(int));',
  ...{ args: "--n=6", stdin: "7\n", fast: true, threads: 2 },
};

const shows = (page, text) => page.waitForSelector(`.cm-content:has-text(${JSON.stringify(text)})`);

async function titlesIn(page) {
  await page.click("#programs");
  const titles = await page.locator("#program-list b").allTextContents();
  await page.click("#close-programs");
  return titles;
}

async function openSaved(page, title) {
  await page.click("#programs");
  await page.click(`#program-list .open:has-text("${title}")`);
}

test("the first release's link opens whole", async (open) => {
  const page = await open(url + released.link);
  await page.waitForSelector("#status:has-text('shared')");
  assert.equal(await workspaceOf(page), RELEASED_WORKSPACE);
  assert.is(await runIn(page), "é ✓ 42\n");
});

test("the first release's draft opens whole, and stays beside newer programs", async (open) => {
  const page = await open(`${url}blank`);
  await page.evaluate((storage) => Object.assign(globalThis.localStorage, storage), released.storage);
  await page.goto(url);
  assert.equal(await workspaceOf(page), RELEASED_WORKSPACE);
  await page.click("#programs");
  await page.click("#new");
  await edit(page, "// newer");
  assert.equal(await titlesIn(page), ["newer", "use IO;"]);
  await openSaved(page, "use IO;");
  assert.equal(await workspaceOf(page), RELEASED_WORKSPACE);
});

test("a link or an example opens as another program, and Back goes back", async (open) => {
  const page = await open(url);
  await edit(page, "// mine");
  await page.fill("#args", "--mine");
  const mine = await workspaceOf(page);

  await page.goto(url + released.link);
  await shows(page, "use IO");
  await page.selectOption("#threads", "4");
  await page.selectOption("#examples", { label: "Deadlock" });
  await page.selectOption("#threads", "1");
  assert.equal(await titlesIn(page), ["use IO;", "mine"]);
  await edit(page, "// from an example");
  // Undo stays within one program.
  for (let i = 0; i < 3; i++) await page.keyboard.press("ControlOrMeta+Z");
  assert.match(await sourceOf(page), /^\/\/ Deadlock/);

  await page.goBack();
  await shows(page, "use IO");
  assert.equal(await workspaceOf(page), { ...RELEASED_WORKSPACE, threads: 4 });
  await page.goBack();
  await shows(page, "mine");
  await page.reload();
  assert.equal(await workspaceOf(page), mine);
  assert.equal(await titlesIn(page), ["Deadlock", "use IO;", "mine"]);
});

test("two tabs on one program each keep their own text", async (open) => {
  const first = await open(url);
  await edit(first, "// one");
  const second = await open(url, { beside: first });
  await shows(second, "one");
  await edit(second, "// two");
  await first.waitForSelector("#status:has-text('Another tab')");
  await edit(first, "// one again");
  for (const page of [first, second]) await page.reload();
  assert.equal([await sourceOf(first), await sourceOf(second)], ["// one again", "// two"]);
  assert.equal(await titlesIn(second), ["one again", "two"]);
});

test("a full store is reported, nothing is lost meanwhile, and deleting makes room", async (open) => {
  const page = await open(url);
  await edit(page, `// big\n//${"x".repeat(3000)}`);
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size >= 1;) {
      try {
        globalThis.localStorage.setItem(`filler${key++}`, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await page.selectOption("#examples", { index: 1 });
  await edit(page, "// precious");
  assert.match(await page.innerText("#unsaved:visible"), "not saved");
  await openSaved(page, "big");
  await openSaved(page, "precious");

  await page.click("#make-room");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByLabel("Download precious").click(),
  ]);
  assert.is(readFileSync(await download.path(), "utf8"), "// precious");
  page.on("dialog", (dialog) => dialog.accept("Jewel"));
  await page.getByLabel("Delete big").click();
  assert.not(await page.isVisible("#unsaved"));
  await page.getByLabel("Rename precious").click();
  await page.reload();
  assert.equal([await sourceOf(page), await titlesIn(page)], ["// precious", ["Jewel"]]);
});

test.run();
