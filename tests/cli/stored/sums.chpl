// The source of the files beside it, which version 0.1.0 made and which are never made again.
use IO;
config const n = 3;
var sum: atomic int;
forall i in 1..n do sum.add(i);
var done: sync bool;
begin done.writeEF(true);
done.readFE();
openWriter("sum.txt").writeln(sum.read());
writeln(openReader("sum.txt").read(int));
