// Numbers to and from text, and the elementary functions.

export { chpl_formatReal } from "./format-real";
export { chpl_formatInt, chpl_formatUint } from "./integers";
export * from "./math";
export { chpl_parseReal } from "./parse-real";
