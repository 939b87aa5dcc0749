// Three stages joined by sync variables. A write waits until the slot is empty, a read until it is full.
config const n = 8;
param finished = -1;

var numbers, squares: sync int;

cobegin {
  {
    for i in 1..n do numbers.writeEF(i);
    numbers.writeEF(finished);
  }
  do {
    const i = numbers.readFE();
    squares.writeEF(if i == finished then finished else i * i);
  } while i != finished;
  {
    var total = 0;
    for square in received(squares) {
      total += square;
      writeln("received ", square, ", total ", total);
    }
  }
}

iter received(ref slot: sync int) {
  var value = slot.readFE();
  while value != finished {
    yield value;
    value = slot.readFE();
  }
}
