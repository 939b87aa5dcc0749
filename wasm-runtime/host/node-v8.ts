// The only place that sets V8's flags. They are no public interface: a flag that a version lacks prints an error,
// and one that disagrees with another aborts the process. So each is set only on a version of V8 that it was
// tried on, and any other version runs as it is: correctly, but with long loops in its baseline compiler's code.

import { createRequire } from "node:module";

/** Why flags are set. */
type Purpose = "optimizedWasm" | "lightWasm" | "lateOptimization" | "collector";

/** Each flag, and the flag that undoes it. They are undone last first. */
type Changes = readonly (readonly [string, string])[];

const off = (name: string) => [`--no-${name}`, `--${name}`] as const;
const on = (name: string) => [`--${name}`, `--no-${name}`] as const;
const number = (name: string, value: number, usual: number) =>
  [`--${name}=${value}`, `--${name}=${usual}`] as const;

/**
 * Turning off the last can turn off the first two as well, and they do not come back with it: other modules
 * would stay unoptimized, and new workers could not use Node's code cache.
 */
const TIERING = ["wasm-dynamic-tiering", "wasm-tier-up", "wasm-lazy-compilation", "liftoff"].map(off);

const changesFor = (usualBudget: number, optimizedWasm: Changes): Partial<Record<Purpose, Changes>> => ({
  optimizedWasm,
  lightWasm: [on("wasm-lazy-validation"), number("wasm-tiering-budget", 2e9, usualBudget)],
  collector: [on("expose-gc")],
});

/**
 * Inlining needs feedback from the baseline compiler, and V8 aborts without it. Other modules may be optimized
 * in the background meanwhile, and abort if they see only the second flag off, or `wasm-deopt` change.
 */
const WITHOUT_INLINING = [off("wasm-inlining-call-indirect"), off("wasm-inlining"), ...TIERING];

/** By V8's version. Before adding one, run the tests on it, as .ci/run does on the newest. */
const TRIED: Readonly<Record<string, Partial<Record<Purpose, Changes>>>> = {
  // Node 20
  "11.3": {
    ...changesFor(1_800_000, TIERING),
    lateOptimization: [number("interrupt-budget", 264 * 1024, 66 * 1024)],
  },
  "12.4": changesFor(13_000_000, TIERING), // Node 22
  "13.6": changesFor(13_000_000, TIERING), // Node 24
  "14.1": changesFor(13_000_000, WITHOUT_INLINING), // Node 25
  "14.6": changesFor(13_000_000, WITHOUT_INLINING), // Node 26
};

/** A user's own choice stands, and ours might disagree with it. */
const USERS_OWN: Readonly<Record<Purpose, RegExp>> = {
  optimizedWasm: /liftoff|wasm.(lazy|tier|dynamic|deopt|inlining)|jitless|freeze.flags/,
  lightWasm: /liftoff|wasm|jitless|freeze.flags/,
  lateOptimization: /./,
  collector: /freeze.flags/,
};

/** For the modules that take milliseconds to load, and that a short program can do without. */
const load = createRequire(import.meta.url);

/** Nothing where the flags must be left alone. */
function changesHere(purpose: Purpose): Changes | undefined {
  // These report a version of V8, but have another engine or their own build of it.
  if (["bun", "deno", "electron"].some((name) => name in process.versions)) return undefined;
  if (process.execArgv.some((option) => option.startsWith("--") && USERS_OWN[purpose].test(option))) {
    return undefined;
  }
  return TRIED[process.versions.v8.split(".", 2).join(".")]?.[purpose];
}

/** Sets the flags for a purpose, if it may, and returns what undoes them. They are the whole process's. */
export function setEngineFlags(purpose: Purpose): () => void {
  const changes = changesHere(purpose);
  if (!changes) return () => undefined;
  const { setFlagsFromString } = load("node:v8") as typeof import("node:v8");
  for (const [flag] of changes) setFlagsFromString(flag);
  return () => changes.toReversed().forEach(([, undoing]) => setFlagsFromString(undoing));
}

export function withEngineFlags<T>(purpose: Purpose, action: () => T): T {
  const undo = setEngineFlags(purpose);
  try {
    return action();
  } finally {
    undo();
  }
}

let collector: (() => void) | undefined = globalThis.gc;

/** The public way, which is slower. A Node that was built without an inspector collects when it likes. */
function collectThroughInspector(): void {
  if (!process.features.inspector) return;
  const session = new (load("node:inspector") as typeof import("node:inspector")).Session();
  session.connect();
  // Ending a session from inside its own callback can deadlock.
  session.post("HeapProfiler.collectGarbage", () => setImmediate(() => session.disconnect()));
}

/** V8 does not count shared memory as a reason to collect, so a finished program's would stay. */
export function collectGarbage(): void {
  if (!changesHere("collector")) collector ??= collectThroughInspector;
  // Another thread may undo the flag before it has been used here.
  while (!collector) {
    const { runInNewContext } = load("node:vm") as typeof import("node:vm");
    collector = withEngineFlags("collector", () => runInNewContext("globalThis.gc") as typeof collector);
  }
  collector();
}
