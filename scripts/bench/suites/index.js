// A suite has a name, kernels with names, and `measure(kernels, workshop)`, which gives a section to print.

import loops from "./loops.js";
import tasks from "./tasks.js";

export const SUITES = [loops, tasks];
