use FunctionalOperations;

iter upTo(n: int) { for i in 1..n do yield i; }
proc isOdd(i: int) do return i % 2 == 1;
proc show(x: real) { write(x, ";"); }

writeln(upTo(6).filter(isOdd).map(proc(i: int) { return i * i; }));
upTo(3).map(proc(i: int) { return i / 2.0; }).consume(show);
writeln();
