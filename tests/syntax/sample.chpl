// Many constructs in little space, for the tests that mutate or repack a program.
use Time only sleep;
config const n = 4;
enum Color { red = 1, green }

record Pair {
  type t = int;
  var a, b: t;
  proc init(a: ?u) { this.t = u; this.a = a; init this; }
  iter these() ref { yield a; yield b; }
}
operator +(x: Pair(?), y: Pair(?)) do return new Pair(x.a + y.a);

class Node { var next: owned Node?; }

proc total(const ref A: [?D] real, scale = 0x1p-1): real throws where D.rank == 1 {
  var sum: real;
  forall (x, i) in zip(A, 0..) with (+ reduce sum) do sum reduce= x * i;
  if sum < 0 then throw new Error("negative\n");
  return scale * + reduce [x in A] x ** 2 + sum;
}

proc main() {
  var A: [0..<n by 2] real, done: sync bool;
  begin with (ref A) { defer done.writeEF(true); sleep(0); }
  label rows for i in 1..#n {
    select i % 3 {
      when 0 do continue rows;
      otherwise { try! { writeln(total(A):string); } catch e: Error { break; } }
    }
  }
}
