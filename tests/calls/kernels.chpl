// The library that the tests of calls from JavaScript load, under Node and in a browser.

use IO, MemDiagnostics, Time;

config const greeting = "hello";

enum color { red, green, blue }
record point { var x: real; const y: int; var name: string; }
record marker { var at: point; var shade: color; var weights: [1..2] real(32); }
class TooBig: Error { override proc message() do return "too big"; }

extern proc progress(done: real): void;
extern proc lookUp(key: string, weights: [] real): (int, string);
extern proc firstCount(): int(32);

var count = firstCount(): int;
var baton: sync int;
var flag: atomic bool;
var kept: [0..2] real = [7.0, 8.0, 9.0];

record farewell { proc deinit() do writeln("deinitialized"); }
var last: farewell;

export proc empty() {}
export proc greet(name: string): string do return greeting + " " + name + name.size: string;
export proc negate(b: bool) do return !b;
export proc twice(b: bytes) do return b + b;
export proc small(a: int(8), b: uint(16), c: int(32), d: uint(32), e: real(32)) do return (a, b, c, d, e);
export proc wide(a: int, b: uint) do return (a, b);
export proc following(c: color) do return if c == color.red then color.green else color.blue;
export proc moved(in m: marker, step: (real, string)) {
  m.at.x += step(0);
  m.at.name += step(1);
  m.weights *= 2;
  return m;
}
export proc rename(ref p: point) { p.name = "renamed"; }

/* The mean of the values.

   :arg xs: must not be empty
 */
export proc mean(const ref xs: [] real): real do return (+ reduce xs) / xs.size;

// Multiplies in place.
export proc scale(ref xs: [] real, factor: real) { xs *= factor; progress(1.0); }
export proc trade(ref xs: [] real) { xs <=> kept; }
export proc bounds(xs: [] int) do return (xs.domain.low, xs.domain.high, + reduce xs);
export proc brighten(pixels: [] uint(8)) { forall p in pixels do p += 1; } // Its intent is inferred.
export proc squares(n: int) do return [i in 1..n] (i * i): int(32);
export proc odd(xs: [] int(16)) do return xs[1.. by 2];
export proc transposed(a: [?D] real) {
  return [(j, i) in {D.dim(1), D.dim(0)}] a[i, j];
}
export proc shout(ref words: [] string) { for word in words do word = word.toUpper(); }
export proc lengths(points: [] point) do return [p in points] (p.name, p.name.size > 1);
export proc board() { var cells: [1..2, 1..2] bool; cells[1, 2] = true; return cells; }

export proc next() { count += 1; return count; }
export proc threads() do return here.maxTaskPar;
export proc take() do return baton.readFE();
export proc give(n: int) { baton.writeEF(n); }
export proc takeLater() { begin with (ref count) count = baton.readFE(); }
export proc pollFlag() { while !flag.read() do currentTask.yieldExecution(); }
export proc awaitFlag() { flag.waitFor(true); }
export proc raiseFlag() { flag.write(true); }
export proc nap(seconds: real) { sleep(seconds); return seconds; }
export proc spin() { writeln("spinning"); while true {} }

export proc lookUpAll(n: int) {
  var found: [0..<n] string;
  coforall i in 0..<n do found[i] = lookUp("k" + i: string, [i: real, 0.5]): string;
  return found;
}

export proc flood() { coforall 1..50 do while firstCount() == 1 {} }

export proc checked(n: int) throws {
  if n > 9 then throw new TooBig();
  if n < 0 then throw new IllegalArgumentError("negative");
  return n;
}
export proc at(xs: [] real, i: int) do return xs[i]; // The line that halts.
export proc save(path: string, text: string) throws { openWriter(path).write(text); }
export proc heapInUse() do return memoryUsed();
export proc leave() { exit(3); }
