// The program as a process: its streams, arguments, clocks and end.

export { chpl_exit, chpl_fail } from "./ending";
export { initProcess, threadLimit } from "./environment";
export { chpl_argCount, chpl_argSize, chpl_argText } from "./environment";
export { chpl_monotonicClock, chpl_randomSeed, chpl_wallClock } from "./environment";
export { chpl_formatSite, setFileTable } from "./sites";
export { chpl_read, chpl_write } from "./streams";
