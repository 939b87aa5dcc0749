// Begin does not wait, and the program waits for every task.
var go: sync bool;
begin { go.readFE(); begin writeln("grandchild"); }
writeln("parent");
go.writeEF(true);
