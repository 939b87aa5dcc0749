// Decides when a thread should collect its garbage, to let go of the memories of programs that have ended.

import { collectGarbage } from "./node-v8.js";

const MOST_UNCOLLECTED_ENDS = 16;
const MOST_UNCOLLECTED_GROWTH = 32 << 20;

export class Collector {
  private uncollected = 0;
  private leastResident = process.memoryUsage.rss();

  noteEnd(): void {
    this.uncollected++;
  }

  collect(): void {
    collectGarbage();
    this.uncollected = 0;
    this.leastResident = process.memoryUsage.rss();
  }

  collectIfDue(): void {
    const resident = process.memoryUsage.rss();
    this.leastResident = Math.min(this.leastResident, resident);
    const hasGrown = resident - this.leastResident > MOST_UNCOLLECTED_GROWTH;
    if (this.uncollected >= MOST_UNCOLLECTED_ENDS || (this.uncollected > 0 && hasGrown)) this.collect();
  }
}
