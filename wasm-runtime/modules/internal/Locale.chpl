// The one locale that a program runs on, and the running task.

record _locale {
  proc id: int do return 0;
  proc name: string do return "localhost";
  proc hostname: string do return "localhost";
  proc maxTaskPar: int do return chpl_threadLimit(): int;

  /* A module cannot see the machine, so its processors are the threads that it may use. */
  proc numPUs(logical: bool = false, accessible: bool = true): int do
    return chpl_threadLimit(): int;

  proc numColocales: int do return 1;

  proc gpus {
    var noGpus: [0..<0] _locale;
    return noGpus;
  }

  proc runningTasks(): int {
    __primitive("observe");
    return chpl_runningTasks(): int;
  }

  proc serialize(writer, ref serializer) throws do writer.write("LOCALE" + this.id: string);
}

const here: _locale;
const numLocales: int = 1;
const LocaleSpace = {0..0};
const Locales: [LocaleSpace] _locale;

record currentTask {
  proc type yieldExecution() do chpl_yield();
}
