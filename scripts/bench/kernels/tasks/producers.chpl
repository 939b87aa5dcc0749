// Producers and consumers share a bounded buffer of sync variables.
use Report, Time;

config const pairs = 2, capacity = 8, items = 100;

var Buffer: [0..<capacity] sync int;
var head, tail, total: atomic int;

proc produce() {
  for item in 1..items do Buffer[tail.fetchAdd(1) % capacity].writeEF(item);
}

proc consume() {
  var sum = 0;
  for 1..items do sum += Buffer[head.fetchAdd(1) % capacity].readFE();
  total.add(sum);
}

var timer: stopwatch;
timer.start();
cobegin {
  coforall 1..pairs do produce();
  coforall 1..pairs do consume();
}
report(total.read(), timer.elapsed());
