// Tasks in lockstep: each reads what its neighbour wrote before the barrier.
use Collectives, Report, Time;

config const tasks = 4, rounds = 10;

var Board: [0..1, 0..<tasks] int;
var total: atomic int;
const everyone = new barrier(tasks);

var timer: stopwatch;
timer.start();
coforall task in 0..<tasks with (ref Board) {
  var sum = 0;
  for round in 1..rounds {
    Board[round % 2, task] = round;
    everyone.barrier();
    sum += Board[round % 2, (task + 1) % tasks];
  }
  total.add(sum);
}
report(total.read(), timer.elapsed());
