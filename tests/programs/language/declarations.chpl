// An operator's formals may use a type or a param that the same operator computes.
type point = 2 * int;
operator *(p: point, name: string) do return name * (p(0) + p(1));
param width = 8 + 8;
record Counter { var n: int(width); }
operator +(c: Counter, step: int(width)) do return new Counter(c.n + step);
writeln((1, 2) * "x", " ", new Counter(5) + 2: int(16));

// A type field may hold a class without its management.
class Lamp { var watts = 40; }
record Room { type Light; var light = new shared Light(); }
writeln((new Room(Lamp)).light.watts);

// A generic method that is never instantiated needs no 'override'.
class Animal { proc feed(food) { } }
class Cat: Animal { var lives = 9; proc feed(food) { } }
writeln((new Cat()).lives);

record Grid { var rank = 1; proc type rank do return 2; }
writeln(Grid.rank, " ", (new Grid()).rank);

// The operand of '.type' does not run, so it changes no constant.
record Queue { var taken: uint(8); proc ref take() { taken += 1; return taken; } }
const queue: Queue;
writeln(queue.take().type: string, " ", queue.taken);

proc rounded(param how: string, x: real) {
  extern "fl" + how proc apply(x: real): real;
  return apply(x);
}
writeln(rounded("oor", 2.75));

param side = sqrt(6.25), distance = abs(-5.0 + 12.0i);
writeln(side, " ", distance);

// A 'return' that cannot be reached has no say in the type.
proc half(n: int) throws {
  if n % 2 == 1 { throw new Error(); return "odd"; }
  if n < 0 { halt("negative"); return false; }
  return n / 2;
}
writeln(half(10));

const answer;
sync { answer = "split"; }
writeln(answer);
