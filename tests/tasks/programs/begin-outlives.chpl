// A begin's copy outlives the variable.
var go: sync bool;
proc start(n: int) { var r = 1..n, t = (n, 0.5); begin { go.readFF(); writeln(r, " ", t); } }
proc clobber(n: int): int do return if n == 0 then 0 else clobber(n - 1) + 1;
start(3); clobber(50); go.writeEF(true);
