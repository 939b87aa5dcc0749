// The format of share links. It needs no browser.

import { deflateSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { LinkError, fromFragment, toFragment } from "../../dist/src/playground/share.js";

const workspace = { source: 'writeln("é ✓ <b>");\n', args: "--n=5", stdin: "1 2\n", fast: true, threads: 2 };
const linkTo = (value) => `#v1=${deflateSync(JSON.stringify(value)).toString("base64url")}`;

test("a workspace comes back as it went in, from characters that need no escaping", async () => {
  const fragment = await toFragment(workspace);
  assert.match(fragment, /^#v1=[\w-]+$/);
  assert.equal(await fromFragment(fragment), workspace);
});

test("a link made by version 1 still opens", async () => {
  assert.equal(
    await fromFragment(
      "#v1=eJyrVirOLy1KTlWyUiovyixJzcnTiFE6vFLh0ZzJCjZJdjFKmtYxeUo6SolF6cVKVkq6unm2pko6SsUlKZl5SlZKhgpGYOm0xOISJauSotJUHaWSjKLUxJRiJSujWgDT6h5N",
    ),
    workspace,
  );
});

test("missing and ill-typed fields get defaults, and unknown ones are ignored", async () => {
  const opened = await fromFragment(linkTo({ source: "x", threads: "many", colour: "red" }));
  assert.equal(opened, { source: "x", args: "", stdin: "", fast: false, threads: 0 });
});

test("a link that cannot be opened says why", async () => {
  const cases = [
    [linkTo(workspace).slice(0, -9), "cut short"],
    [linkTo(null), "damaged"],
    ["#v1=", "damaged"],
    ["#v2=abc", "newer"],
    [linkTo({ source: " ".repeat(17 << 20) }), "more text"],
  ];
  for (const [fragment, reason] of cases) {
    const error = await fromFragment(fragment).catch((thrown) => thrown);
    assert.instance(error, LinkError);
    assert.match(error.message, reason);
  }
  assert.is(await fromFragment("#top"), undefined);
});

test.run();
