// The suite is written in Chapel 1.30. This gives a program the spellings of 2.x, and keeps every line where it is,
// since errors and halts are judged by their lines.

const NOT_CODE = new RegExp(
  [/\/\/.*/, /\/\*[^]*?\*\//, /"""[^]*?"""/, /"(\\[^]|[^\\"\n])*"/, /'(\\[^]|[^\\'\n])*'/]
    .map(({ source }) => source)
    .join("|"),
  "g",
);

/** Spaces take the place of comments and strings, so that no pattern matches in them. */
const codeOf = (text) => text.replace(NOT_CODE, (found) => found.replace(/[^\n]/g, " "));

/** `now` is the new text, or a function of the old. */
function replaceInCode(text, old, now) {
  const matches = [...codeOf(text).matchAll(new RegExp(old, "g"))];
  for (const { index, 0: found } of matches.reverse()) {
    const end = index + found.length;
    text =
      text.slice(0, index) + (typeof now === "string" ? now : now(text.slice(index, end))) + text.slice(end);
  }
  return text;
}

const word = (name) => `\\b${name}\\b`;

const renaming = (name, now) => ({ old: word(name), now, unlessDeclared: name });

function distribution(name, module, record) {
  return [
    { old: /\bnew +dmap(?= *\()/, now: "" },
    { old: `\\bdmapped +${name}(?= *\\()`, now: `dmapped new ${record}` },
    { old: `\\bnew( +unmanaged)? +${name}(?= *\\()`, now: `new ${record}` },
    { old: `\\b${name}(?=\\.create)`, now: record },
    { old: word(`new${name}Dom`), now: `${record}.createDomain` },
    { old: word(`new${name}Arr`), now: `${record}.createArray` },
    { old: /(?<=: *)Timer\b/, now: "stopwatch" },
  ].map((change) => ({ ...change, ifUsed: module, unlessDeclared: name }));
}

/** In order. A change may depend on a module that the program uses, or on a name that it does not declare itself. */
const CHANGES = [
  { old: /(?<=\w)\$/, now: "_s" },
  { old: /\bthis\s*\.\s*complete\(\)/, now: "init this" },
  {
    // A body that is one `return`, with no `do` before it.
    old: /\b(proc|iter|operator)\b((?!\b(do|lifetime|return)\b)[^;{}])*\breturn\b/,
    now: (header) => `${header.slice(0, -"return".length)}do return`,
  },
  { old: /\bgetCurrentTime\(\)/, now: "timeSinceEpoch().totalSeconds()" },
  renaming("Barriers", "Collectives"),
  renaming("chpl_task_yield", "currentTask.yieldExecution"),
  renaming("conjg", "conj"),
  renaming("INFINITY", "inf"),
  renaming("iomode", "ioMode"),
  renaming("isclose", "isClose"),
  renaming("isfinite", "isFinite"),
  renaming("isinf", "isInf"),
  renaming("isnan", "isNan"),
  renaming("NAN", "nan"),
  renaming("openmem", "openMemFile"),
  renaming("openreader", "openReader"),
  renaming("opentmp", "openTempFile"),
  renaming("openwriter", "openWriter"),
  renaming("popcount", "popCount"),
  renaming("single", "sync"),
  { old: word("Barrier"), now: "barrier", ifUsed: "Barriers" },
  { old: /\.(append|extend)(?=\()/, now: ".pushBack", ifUsed: "List", unlessDeclared: "append" },
  { old: /(?<![\w.])(Regex\.)?compile(?=\()/, now: "new regex", ifUsed: "Regex", unlessDeclared: "compile" },
  ...distribution("Block", "BlockDist", "blockDist"),
  ...distribution("Cyclic", "CyclicDist", "cyclicDist"),
  ...distribution("Stencil", "StencilDist", "stencilDist"),
  ...distribution("BlockCyclic", "BlockCycDist", "blockCycDist"),
  ...distribution("Replicated", "ReplicatedDist", "replicatedDist"),
  ...distribution("Private", "PrivateDist", "privateDist"),
  ...distribution("Hashed", "HashedDist", "hashedDist"),
];

/** What every program saw in 1.30, and now needs `use Math`. */
const MATH_PROCS = "a?sinh? a?cosh? a?tanh? atan2 exp exp2 expm1 log log2 log10 log1p gcd".split(" ");
const MATH_NAME = new RegExp(`(?<![\\w.])(pi\\b|(${MATH_PROCS.join("|")})\\s*\\()`);

const DECLARATION = word("(proc|iter|class|record|module|var|const|param)");

export function modernize(text) {
  const code = codeOf(text);
  const has = (pattern) => new RegExp(pattern).test(code);
  const uses = (module) => has(`${word("(use|import)")}[^;]*${word(module)}`);
  const declares = (name) => has(`${DECLARATION}\\s+(\\w+\\.)?${name}\\b`);
  for (const { old, now, ifUsed, unlessDeclared } of CHANGES)
    if ((!ifUsed || uses(ifUsed)) && !(unlessDeclared && declares(unlessDeclared)))
      text = replaceInCode(text, old, now);
  text = text.replaceAll('pragma "no doc"', "");
  // A statement outside a file's module would make that module a nested one.
  return has(MATH_NAME) && !uses("Math") && !has(word("module")) ? `use Math; ${text}` : text;
}
