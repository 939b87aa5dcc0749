// The entry point of the thread that build.ts starts for a job that needs a deep stack.

import { parentPort, workerData } from "node:worker_threads";
import type { BuildJob } from "./build-job.js";
import { compiler } from "./compiler.js";

parentPort?.postMessage(await compiler()(workerData as BuildJob));
