// What the optimizer may assume about calls to the runtime core. Any other may do anything.

const named = (names: string): Set<string> => new Set(names.split(" ").map((name) => `chpl_${name}`));

const MATH = "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh atan2 cbrt hypot fmod pow";
const PURE = named(`${MATH} exp exp2 expm1 log log2 log10 log1p`);

const QUERIES = "compareBytes getSerial threadLimit runningTasks taskId wallClock monotonicClock";
const HARMLESS = named(`${QUERIES} alloc allocZeroed free write`);

/** Its result depends on its arguments alone, and it does nothing else. */
export const isPureCore = (name: string): boolean => PURE.has(name);

/** It changes no memory that the program holds, and never waits for another task to change any. */
export const leavesMemory = (name: string): boolean => PURE.has(name) || HARMLESS.has(name);

const WAITS = named(
  "taskSpawn groupJoin syncLeave yield sleep poll syncLock waitFor barrierAwait awaitInput",
);

/** Only guides choices: the emitter decides what can park. */
export const mayPark = (name: string): boolean => WAITS.has(name);
