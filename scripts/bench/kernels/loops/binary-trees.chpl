// Builds, walks and drops complete trees of owned objects.
use Report, Time;

config const depth = 8, trees = 10;

class Tree {
  var left, right: owned Tree?;

  proc size(): int do return if left == nil then 1 else 1 + left!.size() + right!.size();
}

proc grow(depth: int): owned Tree {
  if depth == 0 then return new Tree();
  return new Tree(grow(depth - 1), grow(depth - 1));
}

var timer: stopwatch, nodes = 0;
timer.start();
forall 1..trees with (+ reduce nodes) do nodes += grow(depth).size();
timer.stop();

report(nodes, timer.elapsed());
