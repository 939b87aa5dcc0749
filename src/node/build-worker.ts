// The entry point of the thread that build.ts starts for a job that needs a deep stack.

import { parentPort, workerData } from "node:worker_threads";
import { performJob, type BuildJob } from "./build-job.js";

parentPort?.postMessage(await performJob(workerData as BuildJob));
