// A sync statement waits for tasks that called procedures start.
var count: atomic int;
proc fan(depth: int) { count.add(1); if depth > 0 { begin fan(depth - 1); begin fan(depth - 1); } }
sync fan(6);
writeln(count.read());
