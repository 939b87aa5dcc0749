// A task's copy is deinitialized when the task ends.
var alive: atomic int;
record R { proc init() { alive.add(1); } proc init=(other: R) { alive.add(1); } proc deinit() { alive.sub(1); } }
{ var r: R; coforall 1..5 with (in r) { } forall 1..100 with (var mine: R) { } writeln(alive.read()); }
writeln(alive.read());
