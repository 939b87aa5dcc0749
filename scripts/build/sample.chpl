// What programs commonly do. The build compiles ahead the library's instantiations that this reaches,
// and runs the compiler on it once to fill its bytecode cache.
use IO, List, Map, Math, Random, Sort, Time;

config const n = 10, scale = 0.5, title = "cells", verbose = false;

enum phase { solid, liquid }

record cell {
  var heat: real;
  var state: phase;
  proc ref warm(by_: real) { heat += by_; }
}

class Shape { proc area(): real do return 0; }
class Disc: Shape {
  const radius: real;
  override proc area(): real do return pi * radius ** 2;
}

iter odds(limit: int) {
  var i = 1;
  do { yield i; i += 2; } while i < limit;
}

proc positive(x) throws {
  if x <= 0 then throw new Error("not positive: " + x: string);
  return x;
}

const Grid = {1..n, 1..n};
var cells: [Grid] cell, sums: [1..n] int;
forall (i, j) in Grid do cells[i, j].warm(scale * (i + j));
const squares = [i in 1..n] i * i;
sums = squares + 2 * sums;

var turn: sync int, seen: atomic int, total = 0;
sync { begin turn.writeEF(1); }
coforall task in 0..#n by 2 with (+ reduce total) {
  total += task;
  seen.add(1);
}
cobegin with (ref total) {
  total += + reduce sums;
  seen.waitFor(n / 2);
}

const shape: owned Shape = new Disc(2.0);
for (odd, square) in zip(odds(2 * n), squares) {
  const (low, high) = (min(odd, square), max(odd, square));
  select high - low {
    when 0 do continue;
    otherwise while total > high && !turn.isFull do total /= 2;
  }
}
try {
  defer writeln(title, " ", cells[1, 1], " ", shape.area());
  writef("%i\n", positive(total));
} catch error {
  writeln(error.message());
}

proc useArrays(type t) {
  var line: [0..<n] t, grid: [Grid] t, cube: [1..n, 1..n, 1..n] t;
  line[0] = grid[1, 1];
  cube[1, 1, 1] = line[0];
  line[1..] = line[..<n - 1];
  line[0..2] = grid[1, 1..3];
  grid[.., 1] = grid[1, ..];
  grid[Grid.expand(-1)] = grid[2..<n, 2..<n];
  for i in line.domain by -1 do line[i] = line[n - 1 - i];
  writeln(line, grid, line.size, Grid, 1..n, 1..n by 2);
  writeln(line[0]);
  writeln(title, line[0]);
  write(line[0], " ");
  writef("%?", line[0]);
  assert(line[0] == line[1], title);
  var values: list(t), byName: map(string, t);
  values.pushBack(line[0]);
  byName.add(line[0]: string, values[0]);
  if verbose then halt(title, line[0]);
}

proc useLoops(space) {
  for i in space do writeln(i);
  forall i in space do writeln(i);
  forall (i, j) in zip(space, space) do writeln(i == j);
  writeln([i in space] 1, space, space.size, space.low, space.high, space.first, space.last);
}

proc useElements(ref values: [] ?t) {
  useLoops(values.domain);
  var copy = values, filled: [values.domain] t = values[values.domain.low];
  copy = values;
  filled = values[values.domain.high];
  writeln([x in values] x == x);
  for x in values do writeln(x);
  forall x in values do x = x;
  forall (x, y) in zip(values, copy) do x = y;
  if isNumericType(t) {
    writeln(+ reduce values, * reduce values, min reduce values, max reduce values);
    var sum, least, most: t;
    forall x in values with (+ reduce sum, min reduce least, max reduce most) {
      sum += x;
      least = min(least, x);
      most reduce= abs(x);
    }
  } else if t == bool {
    writeln(&& reduce values, || reduce values);
  }
}

proc useShared(type t) {
  var value: t, gate: sync t, gates: [1..n] sync t, cell: atomic t, cells: [1..n] atomic t;
  gate.writeEF(gates[1].readFE());
  gate.writeXF(gate.readFF());
  gate.writeFF(gate.readXX());
  gate.reset();
  cell.write(cells[1].read());
  cell.waitFor(cell.exchange(value));
  writeln(gate.isFull, cell.compareAndSwap(value, value), cell.compareExchange(value, value));
  for each in cells do each.write(value);
  if t == bool {
    if cell.testAndSet() then cell.clear();
  } else {
    cell.add(cell.fetchSub(value));
    cell.sub(cell.fetchAdd(value));
  }
}

proc useType(type t) {
  var line: [1..n] t, grid: [Grid] t;
  useArrays(t);
  useElements(line);
  if isNumericType(t) then useElements(grid);
  if t != string then useShared(t);
}
useType(int);
useType(real);
useType(bool);
useType(string);

useLoops(1..n);
useLoops(1..n by 2);
useLoops(1..n by -1);
useLoops(1..n by n);
useLoops(0..#n);

var timer: stopwatch, noise: [1..n] real;
timer.start();
fillRandom(noise, 1);
sort(noise);
sort(sums);
writeln(title + "!", timer.elapsed(), max reduce noise, stdin.read(int), stdin.read(real), stdin.read(string));
for text in stdin.lines() do for word in text.strip().toLower().split() do writeln(word: int, word: real);
if verbose then halt(title);
