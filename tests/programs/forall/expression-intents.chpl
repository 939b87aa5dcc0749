// A loop expression takes the intents of the statement.
config const n = 1000;

proc bump(ref counter: int) {
  counter += 1;
  return counter > 0;
}

var copied = 0, shared_ = 0, trips = 0;
const a = [1..n with (in copied)] bump(copied);
const b = forall 1..n with (+ reduce trips) do bump(trips);
const c = foreach 1..3 with (ref shared_) do bump(shared_);
writeln(&& reduce a, " ", && reduce b, " ", c, " ", copied, " ", trips, " ", shared_);

// Each task has its own scratch space, which dies with it.
var alive: atomic int;
record scratch {
  var total: int;
  proc init() { alive.add(1); }
  proc deinit() { alive.sub(1); }
  proc ref twice(i: int) {
    total = i;
    total += i;
    return total;
  }
}
writeln(+ reduce [i in 1..n with (var space: scratch)] space.twice(i), " ", alive.read());
for (x, y) in zip([i in 1..2 with (const k = 10)] i * k, 1..) do writeln(x + y);
