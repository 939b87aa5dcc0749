// Every task waits at one gate, which opens when all have arrived.
use Report, Time;

config const tasks = 100, rounds = 1;

var total: atomic int;

var timer: stopwatch;
timer.start();
for 1..rounds {
  var gate: sync bool, arrived: atomic int;
  sync {
    for task in 1..tasks do begin {
      arrived.add(1);
      gate.readFF();
      total.add(task);
    }
    arrived.waitFor(tasks);
    gate.writeEF(true);
  }
}
report(total.read(), timer.elapsed());
