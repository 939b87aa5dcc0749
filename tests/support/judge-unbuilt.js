// A thread that judges every program with --no-prebuilt. It is given a copy of their folders,
// since programs write files and the main thread runs the same ones meanwhile.

import { parentPort, workerData as copy } from "node:worker_threads";
import { failuresOf, testProgramsBelow } from "./judge-programs.js";

const programs = testProgramsBelow(copy);
const failures = [];
for (const program of programs) failures.push(...(await failuresOf(program, ["--no-prebuilt"])));
parentPort.postMessage({ count: programs.length, failures });
