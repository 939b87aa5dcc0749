// Takes a module's functions out of it, each with the places where its code names a function or a global.

import { Reader, Section, Writer, sectionsOf } from "./binary.js";

/** By the numbers of the linking conventions for Wasm object files. */
const KINDS: Readonly<Record<number, Mention["kind"]>> = { 0: "function", 7: "global" };
const PADDED_INDEX_SIZE = 5;
const FEATURES = { threads: true };

export interface Mention {
  readonly kind: "function" | "global";
  /** Where in the code the index goes. */
  readonly offset: number;
  readonly index: number;
}

export interface ObjectFunction {
  /** Its locals and instructions, without the indices. */
  readonly code: Uint8Array;
  readonly mentions: readonly Mention[];
}

type Sections = ReturnType<typeof sectionsOf>;

/** By rising offset in the code section. */
function relocationsOf(sections: Sections): Omit<Mention, "index">[] {
  const reader = sections
    .filter(({ id }) => id === Section.custom)
    .map(({ content }) => new Reader(content))
    .find((custom) => custom.name().toLowerCase() === "reloc.code");
  if (!reader) return [];
  reader.number();
  return Array.from({ length: reader.number() }, () => {
    const [kind, offset] = [KINDS[reader.number()], reader.number(), reader.number()];
    if (!kind) throw new Error("code that is linked later may make only direct calls");
    return { kind, offset };
  });
}

/** Also validates the module. */
export async function objectFunctionsOf(wasm: Uint8Array): Promise<ObjectFunction[]> {
  const { default: loadWabt } = await import("wabt");
  const module = (await loadWabt()).readWasm(wasm, FEATURES);
  (module.validate as (features: object) => void)(FEATURES);
  module.generateNames();
  const sections = sectionsOf(module.toBinary({ relocatable: true }).buffer);
  module.destroy();

  const content = sections.find(({ id }) => id === Section.code)?.content ?? new Uint8Array();
  const pending = relocationsOf(sections).reverse();
  const reader = new Reader(content);
  return Array.from({ length: reader.number() }, () => {
    const { length } = reader.sized();
    const out = new Writer();
    const mentions = [];
    let done = reader.position - length;
    for (let next; (next = pending.at(-1)) && next.offset < reader.position; pending.pop()) {
      out.bytes(content, done, next.offset);
      mentions.push({
        kind: next.kind,
        offset: out.size,
        index: new Reader(content.subarray(next.offset)).number(),
      });
      done = next.offset + PADDED_INDEX_SIZE;
    }
    out.bytes(content, done, reader.position);
    return { code: out.finish(), mentions };
  });
}
