writeln([1, 2; 3, 4].domain, " ", [1, 2.5].eltType: string, " ", ["a"].domain);
writeln(reshape([1, 2, 3, 4, 5, 6, 7, 8], {1..2, 1..2, 1..2}));
iter evens(n) { for i in 1..n do yield 2 * i; }
var E = evens(20), odd = [i in 1..9] if i % 2 == 1 then i, shaped = [i in 3..5] i: real;
writeln(E.domain, E.last, " ", odd, " ", shaped.domain);
writeln((E.find(8), E.find(7), E.count(4), E.first, E.equals(E), E.indices));

proc sum(X: [?D] ?t): t do return + reduce X[D];
proc zeros(n): [1..n] real { var Z: [1..n] real; return Z; }
writeln(sum(odd), " ", sum(shaped[4..]), " ", zeros(2));

// The elements of an array that is about to die are moved, and those of any other are copied.
record loud {
  var n: int;
  proc init(n = 0) { this.n = n; }
  proc init=(other: loud) { n = other.n; write("copy "); }
}
operator =(ref a: loud, b: loud) { a.n = b.n; write("assign "); }
proc make() { var L: [1..2] loud; return L; }
var moved: [0..1] loud = make();
writeln("moved");
var copied: [5..6] loud = moved;
writeln("copied");
copied = moved;
writeln("assigned");

const big: [1..100000] real = 0.5, counted: [0..<100000] real = 1..100000;
writeln(+ reduce big, " ", counted.last, " ", reshape(1..4, {1..2, 1..2})[2, ..]);
