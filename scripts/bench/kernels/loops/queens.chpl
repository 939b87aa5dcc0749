// Counts the ways to place n queens, by recursive search over bit sets.
use Report, Time;

config const n = 8;

proc placements(board: int, columns: int, left: int, right: int): int {
  if columns == board then return 1;
  var free = board & ~(columns | left | right), count = 0;
  while free != 0 {
    const queen = free & -free;
    free ^= queen;
    count += placements(board, columns | queen, (left | queen) << 1, (right | queen) >> 1);
  }
  return count;
}

var timer: stopwatch, total = 0;
timer.start();
forall column in 0..<n with (+ reduce total) {
  const queen = 1 << column;
  total += placements((1 << n) - 1, queen, queen << 1, queen >> 1);
}
timer.stop();

report(total, timer.elapsed());
