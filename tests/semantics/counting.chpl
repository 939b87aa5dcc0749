// The declarations that the random programs of throws.test.js share.

// Each R has a number of its own, under which its life is recorded.
param alive = 1, ended = 2;
var lives: [1..20_000] atomic int;
var made, passed, faults: atomic int;
var chosen: int;

proc born() {
  const id = made.fetchAdd(1) + 1;
  lives[id].write(alive);
  return id;
}

proc isAlive(id: int) do return id >= 1 && id <= made.read() && lives[id].read() == alive;

record R {
  var id: int;
  proc init() { id = born(); }
  proc init=(other: R) { id = born(); look(other); }
  proc deinit() { if isAlive(id) then lives[id].write(ended); else faults.add(1); }
  operator =(ref left: R, right: R) { look(left); look(right); }
}

proc look(const ref r: R) { if !isAlive(r.id) then faults.add(1); }

class Thrown: Error { var payload: R; }

// A place that can throw. In one run, only the chosen one does.
proc point() throws { if passed.fetchAdd(1) + 1 == chosen then throw new Thrown(); }

proc yes() throws { point(); return true; }
proc no() throws { point(); return false; }
proc make() throws { point(); return new R(); }
proc makeEarly() throws { var r = new R(); point(); return r; }
proc keep(in a: R, in b: R) throws { look(b); point(); return a; }
proc copyOf(const ref a: R, const ref b: R) throws { look(b); point(); return a; }
proc defaulted(in a: R, in b: R = make()) throws { point(); return b; }
proc last(in all: R...) throws { point(); return all(all.size - 1); }
proc both(in a: R) throws { return (a, make()); }
proc first(in all: [] R) throws { point(); return all[all.domain.low]; }
proc several() throws { var all = [make(), make()]; point(); return all; }
proc fill(out a: R, out b: R) throws { point(); a = make(); point(); b = make(); point(); }
proc change(inout a: R, in b: R) throws { point(); a = b; point(); }

iter some(in seed: R) throws {
  var own = make();
  yield make();
  point();
  yield seed;
  defer look(own);
  yield keep(own, make());
  point();
}

iter nested(depth: int): R throws {
  var own = make();
  if depth > 0 then for r in nested(depth - 1) do yield r;
  yield own;
  point();
  look(own);
}

record Pair { var a, b: R; }
record Late {
  var a, b: R;
  proc init(in r: R) throws { a = r; init this; point(); }
}
record Checked {
  var a: R;
  proc postinit() throws { point(); }
}
record Guarded { var a: R; }
operator =(ref left: Guarded, right: Guarded) throws { point(); left.a = right.a; point(); }

class Box { var a: R; }
class LateBox: Box {
  var b: R;
  proc init(in r: R) throws { super.init(r); init this; point(); }
}
class CheckedBox: Box {
  var b: R;
  proc postinit() throws { point(); }
}
proc open(in box: owned Box) throws { point(); return box.a; }

// Runs a case without a throw, and then with one at each point that it passed.
proc tryEveryPoint(param number: int) {
  var points = 0;
  chosen = 0;
  while chosen <= points {
    made.write(0);
    passed.write(0);
    faults.write(0);
    try { runCase(number); } catch { }
    if chosen == 0 then points = passed.read();
    var leaked = 0;
    for id in 1..made.read() do leaked += isAlive(id): int;
    if leaked > 0 || faults.read() > 0 {
      writeln(number, ": point ", chosen, " of ", points, ": ", leaked, " never deinitialized, ",
              faults.read(), " used or deinitialized while not alive");
      return;
    }
    chosen += 1;
  }
  writeln(number, ": ", points, " points");
}
