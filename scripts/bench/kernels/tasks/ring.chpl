// A counter goes round a ring of tasks, through sync variables.
use Report, Time;

config const tasks = 10, rounds = 10;

var Mailbox: [0..<tasks] sync int;

var timer: stopwatch;
timer.start();
Mailbox[0].writeEF(0);
coforall task in 0..<tasks with (ref Mailbox) do
  for 1..rounds do
    Mailbox[(task + 1) % tasks].writeEF(Mailbox[task].readFE() + 1);
report(Mailbox[0].readFE(), timer.elapsed());
