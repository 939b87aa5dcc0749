// A scalar is copied before the construct, but a called procedure sees the variable.
var x = 1, go: sync bool;
proc real_x() do return x;
sync { begin { go.readFE(); writeln(x, " ", real_x()); } x = 2; go.writeEF(true); }
