// The Image module against node:zlib, and against files in the variants of PNG and BMP that it does not write.

import { constants, deflateSync, gzipSync, inflateSync } from "node:zlib";
import { test } from "uvu";
import * as assert from "uvu/assert";
import { run } from "../../dist/wasm-runtime/host/node.js";
import { compileChapel } from "../support/chapel.js";

const CONVERT = `use Image, FileSystem, IO;
  for path in glob("*.in") {
    try {
      const pixels = readImage(path, if path.endsWith("png.in") then imageType.png else imageType.bmp);
      writeImage(path + ".bmp", imageType.bmp, pixels);
      writeImage(path + ".png", imageType.png, pixels);
    } catch e: BadFormatError {
      openWriter(path + ".error").write(e.message());
    }
  }`;
let converter;

/** Gives, for each input, the BMP and PNG that were made of it, or the error. */
async function convert(format, inputs) {
  const { wasm, report } = await (converter ??= compileChapel(CONVERT));
  assert.ok(wasm, report);
  const files = new Map(inputs.map((bytes, i) => [`${i}.${format}.in`, bytes]));
  assert.equal(await run(wasm, { files, threads: 2 }), { exitCode: 0, stdout: "", stderr: "" });
  const made = (name) => files.has(name) && Buffer.from(files.get(name));
  return inputs.map((_, i) =>
    Object.fromEntries(["bmp", "png", "error"].map((kind) => [kind, made(`${i}.${format}.in.${kind}`)])),
  );
}

let state = 1;
const below = (limit) => (state = (state * 48271) % 0x7fffffff) % limit;
const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const word = (number) => Buffer.from(times(4, (i) => number >>> (24 - 8 * i)));
const little = (size, ...numbers) =>
  numbers.flatMap((number) => times(size, (i) => (number >> (8 * i)) & 255));

function pack(values, depth) {
  const bits = values.map((value) => value.toString(2).padStart(depth, "0")).join("");
  return bits.match(/.{1,8}/g).map((byte) => parseInt(byte.padEnd(8, "0"), 2));
}

function prediction(filter, left = 0, above = 0, corner = 0) {
  const distance = (value) => Math.abs(left + above - corner - value);
  const paeth = [left, above, corner].sort((a, b) => distance(a) - distance(b))[0];
  return [0, left, above, (left + above) >> 1, paeth][filter];
}

function chunk(name, data) {
  const body = Buffer.concat([Buffer.from(name), Buffer.from(data)]);
  // A gzip file ends in the same checksum, and then its size.
  return Buffer.concat([word(data.length), body, gzipSync(body).subarray(-8, -4).reverse()]);
}

function pngOf(header, ...chunks) {
  const signature = Buffer.from("\x89PNG\r\n\x1a\n", "latin1");
  return Buffer.concat([signature, chunk("IHDR", header), ...chunks, chunk("IEND", [])]);
}

const headerOf = (width, height, depth, type, isInterlaced = 0) =>
  Buffer.concat([word(width), word(height), Buffer.from([depth, type, 0, 0, isInterlaced])]);

// prettier-ignore
const ADAM7 = [[0, 0, 8, 8], [0, 4, 8, 8], [4, 0, 8, 4], [0, 2, 4, 4], [2, 0, 4, 2], [0, 1, 2, 2], [1, 0, 2, 1]];

/** Gives a file with random filters, and its rows of red, green and blue. */
function samplePng(width, height, depth, type, isInterlaced, options, value = () => below(2 ** depth)) {
  const channels = [1, 0, 3, 1, 2, 0, 4][type];
  const pixels = times(height, (y) => times(width, (x) => times(channels, () => value(x, y))));
  const step = Math.ceil((channels * depth) / 8);
  const raw = (isInterlaced ? ADAM7 : [[0, 0, 1, 1]]).flatMap(([top, left, down, across]) => {
    const kept = pixels
      .filter((_, y) => y % down === top)
      .map((row) => row.filter((_, x) => x % across === left));
    const rows = kept.filter((row) => row.length > 0).map((row) => pack(row.flat(), depth));
    return rows.flatMap((row, y) => {
      const [filter, up] = [below(5), rows[y - 1] ?? []];
      return [filter, ...row.map((byte, i) => byte - prediction(filter, row[i - step], up[i], up[i - step]))];
    });
  });
  const data = deflateSync(Buffer.from(raw), options);
  const palette = times(256, () => times(3, () => below(256)));
  const widen = (sample) => (depth === 16 ? sample >> 8 : (sample * 255) / (2 ** depth - 1));
  const colorOf = (pixel) =>
    type === 3 ? palette[pixel[0]] : times(3, (i) => widen(pixel[channels < 3 ? 0 : i]));
  const chunks = [chunk("tEXt", "a\0b"), chunk("PLTE", palette.flat())];
  chunks.push(chunk("IDAT", data.subarray(0, 3)), chunk("IDAT", data.subarray(3)));
  const file = pngOf(headerOf(width, height, depth, type, isInterlaced), ...chunks);
  return { file, rows: pixels.map((row) => row.flatMap(colorOf)) };
}

function rowsOfPng(file) {
  const [width, height, size] = [16, 20, 33].map((at) => file.readUInt32BE(at));
  const data = file.subarray(41, 41 + size);
  assert.ok(file.equals(pngOf(headerOf(width, height, 8, 2), chunk("IDAT", data))));
  const raw = inflateSync(data);
  let up = [];
  return times(height, (y) => {
    const [filter, ...row] = raw.subarray(y * (3 * width + 1), (y + 1) * (3 * width + 1));
    for (const i of row.keys()) row[i] = (row[i] + prediction(filter, row[i - 3], up[i], up[i - 3])) & 255;
    return (up = row);
  });
}

function bmpOf(width, height, depth, rows, { compression = 0, table = [], isCore = false } = {}) {
  const data = rows.flatMap((row) => [...row, 0, 0, 0].slice(0, Math.ceil(row.length / 4) * 4));
  const header = isCore
    ? [...little(4, 12), ...little(2, width, height, 1, depth)]
    : [
        ...little(4, 40, width, height),
        ...little(2, 1, depth),
        ...little(4, compression, data.length, 2835, 2835, 0, 0),
      ];
  const start = 14 + header.length + table.length;
  return Buffer.from([66, 77, ...little(4, start + data.length, 0, start), ...header, ...table, ...data]);
}

function expectRows({ bmp, png, error }, rows) {
  assert.not.ok(error, String(error));
  assert.is(JSON.stringify(rowsOfPng(png)), JSON.stringify(rows));
  const stored = rows.map((row) => row.map((_, i) => row[i + 2 - 2 * (i % 3)])).reverse();
  assert.ok(bmp.equals(bmpOf(rows[0].length / 3, rows.length, 24, stored)));
}

test("every color type, depth and kind of block is read, and what is written holds the same pixels", async () => {
  const depths = { 0: [1, 2, 4, 8, 16], 2: [8, 16], 3: [1, 2, 4, 8], 4: [8, 16], 6: [8, 16] };
  const blocks = [{}, { level: 0 }, { strategy: constants.Z_FIXED }, { strategy: constants.Z_RLE }];
  const samples = Object.entries(depths).flatMap(([type, some]) =>
    some.flatMap((depth) =>
      times(4, (i) => samplePng(1 + below(19), 1 + below(19), depth, +type, i % 2, blocks[below(4)])),
    ),
  );
  const results = await convert(
    "png",
    samples.map(({ file }) => file),
  );
  for (const [i, { rows }] of samples.entries()) expectRows(results[i], rows);
});

test("large images take several blocks, and compress about as zlib does", async () => {
  const lopsided = () => Math.clz32(below(2 ** 30));
  const values = [() => below(256), lopsided, (x, y) => ((x >> 3) * (y % 50)) & 255, () => 7];
  const samples = values.map((value) => samplePng(170, 130, 8, 2, 0, {}, value));
  const results = await convert(
    "png",
    samples.map(({ file }) => file),
  );
  for (const [i, { rows }] of samples.entries()) {
    expectRows(results[i], rows);
    const ours = results[i].png.subarray(41, -16);
    assert.ok(ours.length < 1.25 * deflateSync(inflateSync(ours)).length + 100, `${i}: ${ours.length} bytes`);
  }
});

test("bitmaps are read with palettes, bit fields and either order of rows", async () => {
  // prettier-ignore
  const rows = [[255, 0, 0, 0, 0, 255], [0, 0, 255, 0, 0, 255]];
  const table = [0, 0, 255, 0, 255, 0, 0, 0];
  const files = [
    ...[1, 4, 8].map((depth) => bmpOf(2, 2, depth, [pack([1, 1], depth), pack([0, 1], depth)], { table })),
    bmpOf(2, 2, 8, [little(1, 1, 1), little(1, 0, 1)], { table: [0, 0, 255, 255, 0, 0], isCore: true }),
    bmpOf(2, -2, 16, [little(2, 0x7c00, 0x1f), little(2, 0x1f, 0x1f)]),
    bmpOf(2, -2, 16, [little(2, 0xf800, 0x1f), little(2, 0x1f, 0x1f)], {
      compression: 3,
      table: little(4, 0xf800, 0x7e0, 0x1f),
    }),
    bmpOf(2, -2, 24, [little(3, 0xff0000, 0xff), little(3, 0xff, 0xff)]),
    bmpOf(2, 2, 32, [little(4, 0xff, 0xff), little(4, 0x7fff0000, 0xff)]),
  ];
  for (const result of await convert("bmp", files)) expectRows(result, rows);
});

function isRefusedByZlib(stream) {
  try {
    inflateSync(stream);
    return false;
  } catch {
    return true;
  }
}

test("a damaged image is a BadFormatError that gives the place", async () => {
  const data = deflateSync(Buffer.from(times(30 * 31, (i) => (i % 31 ? below(9) : 0))));
  const withData = (bytes, width = 30) => pngOf(headerOf(width, 30, 8, 0), chunk("IDAT", bytes));
  const changed = (bytes, at) => Buffer.from(bytes).fill(bytes[at] ^ 0x18, at, at + 1);
  const good = withData(data);
  const pngs = [
    [Buffer.from(""), "not a PNG"],
    [good.subarray(0, 60), "cut short"],
    [changed(good, 50), "checksum is wrong"],
    [withData(data, 31), "too little data"],
    [withData(data, 29), "too much data"],
    [withData(data, 4_000_000), "too little data"],
    [withData(data, 2 ** 31), "must have from 1 to"],
    [pngOf(headerOf(30, 30, 8, 3), chunk("IDAT", data)), "not in the palette"],
    [pngOf(headerOf(30, 30, 3, 0)), "unknown color type or depth"],
    ...times(data.length, (at) => changed(data, at))
      .filter(isRefusedByZlib)
      .map((bytes) => [withData(bytes), "offset 41"]),
  ];
  const plain = bmpOf(1, 1, 8, [[0]], { table: [1, 2, 3, 0] });
  const bmps = [
    [bmpOf(1, 1, 8, [[0]], { compression: 1 }), "compressed BMP images are unsupported"],
    [bmpOf(1, 1, 8, [[0]]), "not in the palette"],
    [bmpOf(9999, 9999, 24, [[0]]), "cut short"],
    ...times(plain.length, (size) => [plain.subarray(0, size), "offset"]),
  ];
  for (const [format, cases] of Object.entries({ png: pngs, bmp: bmps })) {
    const results = await convert(
      format,
      cases.map(([file]) => file),
    );
    for (const [i, [, text]] of cases.entries())
      assert.match(String(results[i].error), text, `${format} ${i}: ${results[i].error}`);
  }
});

test.run();
