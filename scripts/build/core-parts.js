// Takes the optimized core apart into the functions and globals of src/emit/core-image.ts.

import binaryen from "binaryen";
import { Reader, Section, Writer, sectionsOf } from "../../dist/src/emit/binary.js";
import { objectFunctionsOf } from "../../dist/src/emit/object-file.js";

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

/** The globals keep their indices in every program, so only the calls are left open. */
function bodyOf({ code, mentions }) {
  const out = new Writer();
  const calls = [];
  out.filled(code, mentions, ({ kind, index }) => {
    if (kind === "function") calls.push({ offset: out.size, callee: index });
    else out.number(index);
  });
  return { body: base64(out.finish()), calls };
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
  const wasm = module.emitBinary();
  const all = range(module.getNumFunctions()).map((i) =>
    binaryen.getFunctionInfo(module.getFunctionByIndex(i)),
  );
  const imports = all.filter((func) => func.module);
  const ordered = [...imports, ...all.filter((func) => !func.module)];
  const bodies = [
    ...imports.map((func) => ({ from: [func.module, func.base], body: "", calls: [] })),
    ...(await objectFunctionsOf(wasm)).map(bodyOf),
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
  const globals = globalEntriesOf(sectionsOf(wasm)).map((entry, i) => {
    const { name, type } = binaryen.getGlobalInfo(module.getGlobalByIndex(i));
    return { name: exportNames.get(name) ?? `g${i}`, type: wasmTypes(type)[0], entry };
  });
  return { functions, exports: Object.fromEntries(exports), globals };
}
