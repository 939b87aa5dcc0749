// Programs with a few tokens changed, compiled in a worker so that a hang can be caught.

import { readdirSync, readFileSync } from "node:fs";
import { isMainThread, parentPort, Worker } from "node:worker_threads";
import fc from "fast-check";

const PATIENCE_MS = 60_000;
const LONGEST = 1400;
const TOKEN = /\/\/[^\n]*|"(?:\\.|[^"\\\n])*"|\d[\d_]*(?:\.\d+)?|\w+|\.\.<?|[-+*/<>=!&|]+|\s+|./gs;

/** Most changes keep to one of these kinds, so that the result still parses and reaches the resolver. */
const KINDS = [
  [
    "0",
    "1",
    "-1",
    "2.5",
    "1i",
    '"s"',
    'b"s"',
    "true",
    "nil",
    "none",
    "(1, 2)",
    "(1..3)",
    "{1..2}",
    "[1, 2]",
    "this",
  ],
  [
    "int",
    "real",
    "bool",
    "string",
    "uint(8)",
    "range",
    "domain",
    "void",
    "nothing",
    "owned",
    "sync int",
    "atomic int",
    "2*int",
  ],
  ["var", "const", "ref", "param", "type", "const ref", "in", "out", "inout"],
  ["for", "forall", "coforall", "foreach", "for param"],
  ["begin", "sync", "serial", "defer", "try", "try!"],
  ["proc", "iter"],
  ["record", "class", "union"],
  ["return", "yield", "throw"],
  ["+", "-", "*", "/", "%", "**", "==", "<", "&&", "&", "<<", "..", "#", " by "],
  ["=", "+=", "*=", "<=>", " reduce= "],
];

function corpus() {
  return ["../programs/", "../../examples/"].flatMap((path) => {
    const folder = new URL(path, import.meta.url);
    const names = readdirSync(folder, { recursive: true }).filter((name) => name.endsWith(".chpl"));
    const texts = names.sort().map((name) => readFileSync(new URL(name, folder), "utf8"));
    return texts.filter((text) => text.length <= LONGEST).map((text) => text.match(TOKEN) ?? []);
  });
}

function mutate(original, edits) {
  const tokens = original.filter((token) => !token.startsWith("//"));
  const places = tokens.flatMap((token, i) => (/\S/.test(token) ? [i] : []));
  const words = places.filter((i) => !/^[(){}[\];,.:]$/.test(tokens[i]));
  const pick = (list, n) => list[n % list.length];
  for (const [how, where, what] of edits) {
    const i = pick(how < 2 ? places : words, where);
    const kind = KINDS.find((members) => members.includes(tokens[i]));
    if (how === 0) tokens[i] = "";
    else if (how === 1) tokens[i] = tokens[pick(places, what)];
    else if (how < 6 && !kind) tokens[i] = tokens[pick(words, what)];
    else tokens[i] = pick(kind ?? pick(KINDS.slice(0, 2), how), what);
  }
  return tokens.join("");
}

const choice = (max) => fc.noBias(fc.nat(max));

export const mutants = () =>
  fc
    .tuple(
      fc.noBias(fc.constantFrom(...corpus())),
      fc.array(fc.tuple(choice(9), choice(1e6), choice(1e6)), { minLength: 1, maxLength: 3 }),
    )
    .map(([tokens, edits]) => mutate(tokens, edits));

export class MutantCompiler {
  #worker;

  /** What went wrong in the compiler itself, if anything. */
  async fault(text) {
    const worker = (this.#worker ??= new Worker(new URL(import.meta.url), {
      resourceLimits: { stackSizeMb: 256 },
    }));
    let timer;
    const outcome = await new Promise((resolve) => {
      timer = setTimeout(() => resolve({ fault: "it hangs", isLost: true }), PATIENCE_MS);
      worker
        .once("message", resolve)
        .once("error", (error) => resolve({ fault: String(error), isLost: true }));
      worker.postMessage(text);
    });
    clearTimeout(timer);
    worker.removeAllListeners("message").removeAllListeners("error");
    if (outcome.isLost) await this.close();
    return outcome.fault;
  }

  async close() {
    await this.#worker?.terminate();
    this.#worker = undefined;
  }
}

if (!isMainThread) {
  const { build } = await import("../../dist/src/compile.js");
  parentPort.on("message", async (text) => {
    const { diagnostics } = await build([{ file: "mutant.chpl", text }], { emit: "ir", verify: true });
    const bad = diagnostics.find(({ code, file }) => code === "internal" || file !== "mutant.chpl");
    parentPort.postMessage({
      fault: bad && `${bad.file}:${bad.line}: ${bad.message}\n${bad.cause?.stack ?? ""}`,
    });
  });
}
