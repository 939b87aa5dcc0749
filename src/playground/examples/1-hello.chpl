// Hello, tasks: coforall starts a task for each iteration.
// All of this compiles and runs in your browser.

config const tasks = 4;  // try --tasks=10 under Flags

coforall id in 1..tasks do
  writeln("Hello from task ", id, " of ", tasks);

writeln("All tasks have ended.");
