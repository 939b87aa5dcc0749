// The program as a process: its streams, files, arguments, clocks and end.

export { chpl_argCount, chpl_argSize, chpl_argText } from "./arguments";
export { chpl_monotonicClock, chpl_randomSeed, chpl_wallClock } from "./clocks";
export { chpl_exit, chpl_fail } from "./ending";
export * from "./files";
export { chpl_formatSite } from "./sites";
export { chpl_write } from "./streams";
