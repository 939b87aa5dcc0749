// Takes the optimized core apart into the functions and globals of src/emit/core-image.d.ts.

import binaryen from "binaryen";
import loadWabt from "wabt";
import { Reader, Section, concatenate, numberBytes, sectionsOf } from "../../dist/src/emit/binary.js";

// From the linking conventions for Wasm object files.
const FUNCTION_INDEX = 0;
const GLOBAL_INDEX = 7;
const PADDED_INDEX_SIZE = 5;

export const range = (count) => Array.from({ length: count }, (_, index) => index);
const base64 = (bytes) => Buffer.from(bytes).toString("base64");

export function exportsOf(module, kind) {
  const all = range(module.getNumExports()).map((i) => binaryen.getExportInfo(module.getExportByIndex(i)));
  return all.filter((item) => item.kind === kind);
}

function wasmTypes(type) {
  const names = ["i32", "i64", "f32", "f64"];
  return binaryen.expandType(type).map((id) => names.find((name) => binaryen[name] === id));
}

/** wabt writes an object file, which lists where the code holds each index. */
async function objectFileOf(module) {
  const parsed = (await loadWabt()).readWasm(module.emitBinary(), { threads: true });
  parsed.generateNames();
  const { buffer } = parsed.toBinary({ relocatable: true });
  parsed.destroy();
  return sectionsOf(buffer);
}

function codeRelocationsOf(sections) {
  const reader = sections
    .filter(({ id }) => id === Section.custom)
    .map(({ content }) => new Reader(content))
    .find((custom) => Buffer.from(custom.sized()).toString().toLowerCase() === "reloc.code");
  reader.number();
  return range(reader.number()).map(() => {
    const [kind, offset] = [reader.number(), reader.number(), reader.number()];
    if (kind !== FUNCTION_INDEX && kind !== GLOBAL_INDEX)
      throw new Error("the core may make only direct calls");
    return { kind, offset };
  });
}

function bodiesOf(sections) {
  const code = sections.find(({ id }) => id === Section.code).content;
  const relocations = codeRelocationsOf(sections);
  const reader = new Reader(code);
  return range(reader.number()).map(() => {
    const { length } = reader.sized();
    const [start, end] = [reader.position - length, reader.position];
    const calls = [];
    let body = new Uint8Array();
    let done = start;
    for (const { kind, offset } of relocations.filter((item) => start <= item.offset && item.offset < end)) {
      const index = new Reader(code.subarray(offset)).number();
      body = concatenate([body, code.subarray(done, offset)]);
      if (kind === FUNCTION_INDEX) calls.push([body.length, index]);
      else body = concatenate([body, numberBytes(index)]);
      done = offset + PADDED_INDEX_SIZE;
    }
    return { body: base64(concatenate([body, code.subarray(done, end)])), calls };
  });
}

/** Each entry is a type, its mutability, and one constant. */
function globalEntriesOf(sections) {
  const CONSTANT_SIZES = { 0x43: 4, 0x44: 8 };
  const content = sections.find(({ id }) => id === Section.global).content;
  const reader = new Reader(content);
  return range(reader.number()).map(() => {
    const start = reader.position;
    reader.position += 3;
    const size = CONSTANT_SIZES[content[start + 2]];
    if (size) reader.position += size;
    else reader.number();
    reader.position++;
    return base64(reader.since(start));
  });
}

/** Every program carries the names, so they are short. Hosts look for "core:" and "core:stack/". */
function shortNames(functions) {
  const taken = new Set();
  return functions.map(({ name, base }) => {
    const file = name.includes("/tasks/stack/") ? "stack/" : "";
    let short = `core:${file}${base || name.replace(/^.*\/(chpl_)?/, "")}`;
    while (taken.has(short)) short += "_";
    taken.add(short);
    return short;
  });
}

/** `reach` gives the segments of each export. */
export async function takeApart(module, reach) {
  const sections = await objectFileOf(module);
  const all = range(module.getNumFunctions()).map((i) =>
    binaryen.getFunctionInfo(module.getFunctionByIndex(i)),
  );
  const imports = all.filter((func) => func.module);
  const ordered = [...imports, ...all.filter((func) => !func.module)];
  const bodies = [
    ...imports.map((func) => ({ from: [func.module, func.base], body: "", calls: [] })),
    ...bodiesOf(sections),
  ];
  const names = shortNames(ordered);
  const functions = ordered.map(({ params, results }, i) => ({
    name: names[i],
    params: wasmTypes(params),
    result: wasmTypes(results)[0],
    ...bodies[i],
  }));

  const exports = exportsOf(module, binaryen.ExternalFunction).map(({ name, value }) => [
    name,
    { function: ordered.findIndex((func) => func.name === value), segments: reach.get(name) },
  ]);
  const exportNames = new Map(
    exportsOf(module, binaryen.ExternalGlobal).map(({ name, value }) => [value, name]),
  );
  const globals = globalEntriesOf(sections).map((entry, i) => {
    const { name, type } = binaryen.getGlobalInfo(module.getGlobalByIndex(i));
    return { name: exportNames.get(name) ?? `g${i}`, type: wasmTypes(type)[0], entry };
  });
  return { functions, exports: Object.fromEntries(exports), globals };
}
