// Lays out the program's static memory, after the core's:
//
//   | core | file table | file names, constant data | globals (zeros) | heap ...
//          '------------- one segment -------------'

import type { Global } from "../ir/ir.js";
import { alignmentOf, alignUp, sizeOf } from "../ir/layout.js";
import { Writer } from "./binary.js";
import type { Segment } from "./core.js";
import type { Survey } from "./survey.js";

const FILE_ENTRY_SIZE = 8;
const CACHE_LINE = 64;

export interface StaticMemory {
  readonly segment: Segment;
  /** An array of `{address: u32, length: u32}`, one for each of `Program.files`. */
  readonly fileTable: number;
  /** Of each global, and of each run of constant bytes. */
  readonly addresses: ReadonlyMap<Global | string, number>;
  readonly end: number;
}

export function layOutStaticMemory(from: number, files: readonly string[], survey: Survey): StaticMemory {
  const start = alignUp(from, 16);
  const addresses = new Map<Global | string, number>();
  const out = new Writer();
  const table = new DataView(new ArrayBuffer(files.length * FILE_ENTRY_SIZE));
  out.bytes(new Uint8Array(table.buffer));
  files.forEach((file, position) => {
    const name = new TextEncoder().encode(file);
    table.setUint32(position * FILE_ENTRY_SIZE, start + out.size, true);
    table.setUint32(position * FILE_ENTRY_SIZE + 4, name.length, true);
    out.bytes(name);
    out.number(0);
  });
  for (const text of survey.data) {
    addresses.set(text, start + out.size);
    out.text(text);
    out.number(0);
  }
  const bytes = out.finish();
  bytes.set(new Uint8Array(table.buffer));

  let end = alignUp(start + bytes.length, CACHE_LINE);
  for (const global of survey.globals) {
    end = alignUp(end, alignmentOf(global.type));
    addresses.set(global, end);
    end += sizeOf(global.type);
  }
  return { segment: { address: start, bytes }, fileTable: start, addresses, end: alignUp(end, CACHE_LINE) };
}
