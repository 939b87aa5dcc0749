// A task sees the string itself, and not a copy from the time of its start.
var status = "waiting", ready: sync bool;
sync {
  begin { ready.readFE(); writeln(status); }
  status = "done";
  ready.writeEF(true);
}

// A task-private variable whose initializer throws ends those before it.
var opened, closed: atomic int;
record Handle { proc init() { opened.add(1); } proc deinit() { closed.add(1); } }
proc refuse(): int throws { throw new Error(); }
try {
  forall 1..8 with (var handle = new Handle(), const size = refuse()) do writeln("never");
} catch {
  writeln(opened.read() > 0, " ", opened.read() - closed.read());
}
