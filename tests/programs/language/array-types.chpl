// A type field keeps the domain of an array type.
record Slot { type t; var item: t; }
var slot: Slot([2..4] int);
slot.item[3] = 8;
const other = slot;
writeln(other.item, " over ", other.item.domain);
class Shelf { type t; var left, right: t; }
writeln((new Shelf([1..2] bool)).right);

var cubes: [1..3] int = noinit;
for i in cubes.domain do cubes[i] = i ** 3;
writeln(cubes);

record Ramp {
  var steps: [0..3] real = noinit;
  proc init(rise: real) { init this; for i in 0..3 do steps[i] = i * rise; }
}
writeln((new Ramp(0.5)).steps);

const whole = [2.9, -1.2, 7.0]: [0..2] int(8);
writeln(whole, " ", whole.eltType: string);

// A formal's domain may name a later formal.
proc corner(M: [1..n, 1..n] int, n: int) do return M[n, n];
var M: [1..2, 1..2] int = 6;
writeln(corner(M, 2));

// A return type's domain is worked out at the return.
proc padded(in size: int): [1..size] int {
  size += 2;
  var ones: [1..size] int = 1;
  return ones;
}
writeln(padded(1));
