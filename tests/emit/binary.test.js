// The pieces from which finished code is put together.

import fc from "fast-check";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { fromBase64, toBase64 } from "../../dist/src/emit/base64.js";
import { Reader, Writer } from "../../dist/src/emit/binary.js";

const SEEDED = { seed: 1 };

function written(write) {
  const out = new Writer(1);
  write(out);
  return [...out.finish()];
}

test("bytes of any length come back from base 64", () => {
  fc.assert(
    fc.property(fc.uint8Array(), (bytes) => assert.equal(fromBase64(toBase64(bytes)), bytes)),
    SEEDED,
  );
});

test("a signed number takes another byte where its sign would be misread", () => {
  const signed = (value) => written((out) => out.signed(value));
  assert.equal([63, 64, -64, -65].map(signed), [[63], [0xc0, 0], [64], [0xbf, 0x7f]]);
  assert.equal(signed(2 ** 31), [0x80, 0x80, 0x80, 0x80, 0x78]);
});

test("sized parts nest, whatever their lengths", () => {
  fc.assert(
    fc.property(fc.uint8Array({ maxLength: 400, size: "max" }), fc.nat(), (bytes, number) => {
      const all = written((out) => out.sized(() => (out.sized(() => out.bytes(bytes)), out.number(number))));
      const inner = new Reader(new Reader(Uint8Array.from(all)).sized());
      assert.equal([inner.sized(), inner.number(), inner.isDone], [bytes, number, true]);
    }),
    SEEDED,
  );
});

test("relocations are filled at the start, side by side and at the end, with numbers of any size", () => {
  const relocations = [0, 2, 2, 3].map((offset, i) => ({ offset, value: i === 1 ? 2 ** 32 - 1 : 10 + i }));
  const filled = written((out) =>
    out.filled(Uint8Array.of(1, 2, 3), relocations, ({ value }) => out.number(value)),
  );
  assert.equal(filled, [10, 1, 2, 255, 255, 255, 255, 15, 12, 3, 13]);
});

test.run();
