// The iterators of DynamicIters for loops that span locales. All locales share one pool of threads,
// so the work is divided among tasks alone, and the arguments about locales are only checked.

private import DynamicIters.{dynamic, guided};

/* Writes each chunk as a task takes it. */
config param debugDistributedIters: bool = false;

/* Writes how long each loop took. */
config param timeDistributedIters: bool = false;

/* Writes what each loop is over, and on which locales. */
config const infoDistributedIters: bool = false;

// Lives as long as one parallel loop.
record chpl_loopReport {
  param name: string;
  const start = if timeDistributedIters then chpl_monotonicClock() else 0.0;

  proc init(param name: string, c, workerLocales) {
    this.name = name;
    if workerLocales.size == 0 then halt(name, "() needs at least one worker locale");
    if infoDistributedIters then writeln(name, ": ", c, " on ", workerLocales);
  }

  inline proc noted(chunk) {
    if debugDistributedIters then writeln(name, ": a task takes ", chunk);
    return chunk;
  }

  proc deinit() {
    if timeDistributedIters then writeln(name, ": ", chpl_monotonicClock() - start, " s");
  }
}

iter distributedDynamic(c, chunkSize: int = 1, numTasks: int = 0, parDim: int = 0, localeChunkSize: int = 0,
                        coordinated: bool = false, workerLocales = Locales) {
  for i in c do yield i;
}

iter distributedDynamic(c, chunkSize: int = 1, numTasks: int = 0, parDim: int = 0, localeChunkSize: int = 0,
                        coordinated: bool = false, workerLocales = Locales, param tag: iterKind)
    where tag == iterKind.leader {
  if localeChunkSize < 0 then halt("localeChunkSize must not be negative, as ", localeChunkSize, " is");
  const report = new chpl_loopReport("distributedDynamic", c, workerLocales);
  for chunk in dynamic(c, chunkSize, numTasks, parDim, tag) do yield report.noted(chunk);
}

iter distributedDynamic(c, chunkSize: int = 1, numTasks: int = 0, parDim: int = 0, localeChunkSize: int = 0,
                        coordinated: bool = false, workerLocales = Locales, param tag: iterKind, followThis)
    where tag == iterKind.follower {
  for i in c.these(tag, followThis) do yield i;
}

iter distributedGuided(c, numTasks: int = 0, parDim: int = 0, minChunkSize: int = 1, coordinated: bool = false,
                       workerLocales = Locales) {
  for i in c do yield i;
}

iter distributedGuided(c, numTasks: int = 0, parDim: int = 0, minChunkSize: int = 1, coordinated: bool = false,
                       workerLocales = Locales, param tag: iterKind) where tag == iterKind.leader {
  if minChunkSize <= 0 then halt("minChunkSize must be positive, not ", minChunkSize);
  const report = new chpl_loopReport("distributedGuided", c, workerLocales);
  for chunk in guided(c, numTasks, parDim, tag) do yield report.noted(chunk);
}

iter distributedGuided(c, numTasks: int = 0, parDim: int = 0, minChunkSize: int = 1, coordinated: bool = false,
                       workerLocales = Locales, param tag: iterKind, followThis) where tag == iterKind.follower {
  for i in c.these(tag, followThis) do yield i;
}
