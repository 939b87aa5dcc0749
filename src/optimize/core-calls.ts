// What the optimizer may assume about calls to the runtime core. Any other may do anything.

const MATH = "sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh atan2 cbrt hypot fmod pow";
const PURE = new Set(`${MATH} exp exp2 expm1 log log2 log10 log1p`.split(" ").map((name) => `chpl_${name}`));

const QUERIES = "compareBytes getSerial threadLimit runningTasks taskId wallClock monotonicClock";
const HARMLESS = new Set(`${QUERIES} alloc allocZeroed free write`.split(" ").map((name) => `chpl_${name}`));

/** Its result depends on its arguments alone, and it does nothing else. */
export const isPureCore = (name: string): boolean => PURE.has(name);

/** It changes no memory that the program holds, and never waits for another task to change any. */
export const leavesMemory = (name: string): boolean => PURE.has(name) || HARMLESS.has(name);
