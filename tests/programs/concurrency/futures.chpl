use Futures;

var gate: sync int;
proc gated() do return gate.readFE();
proc add(a: int, b: int) do return a + b;

record labeller {
  const prefix: string;
  proc this(n: int) do return prefix + n: string;
}

const slow = async(gated), sum = async(add, 2, 3);
const named = slow.andThen(new labeller("n=")), all = waitAll(slow, sum, named);
writeln(sum.get(), " ", slow.isReady(), " ", all.isReady());
gate.writeEF(7);
writeln(all.get(), " ", named.get(), " ", slow.isReady(), " ", sum.andThen(proc(n: int) { return n / 2.0; }).get());

var later: Future(int), alias: future(int) = sum;
writeln(later.isValid());
later = alias;
writeln(later.isValid(), " ", later.get());
(new future(real)).get();
