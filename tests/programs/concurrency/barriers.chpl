use Collectives;

var b = new barrier(5), arrivals: atomic int, inStep: atomic int;
coforall 1..5 do
  for round in 1..200 {
    arrivals.add(1);
    b.barrier();
    if arrivals.read() == 5 * round then inStep.add(1);
    b.barrier();
  }
writeln(inStep.read());

b.reset(1);
b.barrier();

var once = new barrier(2, reusable = false);
once.notify();
writeln(once.pending());
once.notify();
once.wait();
writeln(once.pending());
once.notify();
