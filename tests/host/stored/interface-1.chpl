// The source of interface-1.wasm, which is kept as it was built and never built again.
config const n = 3;
var sum: atomic int, done: sync bool;
begin {
  coforall i in 1..n do sum.add(i);
  done.writeEF(true);
}
done.readFE();
writeln(sum.read());
