// In copies for each task, and ref and const ref alias.
var A = [10, 11], s = "a", r = 1.0, seen = 1, go: sync bool;
coforall i in 1..3 with (in A, in s, ref r) {
  A[0] += i; s += "b";
  assert(A[0] == 10 + i && s == "ab");
  if i == 1 then r *= 2;
}
writeln(A, " ", s, " ", r);
sync { begin with (const ref seen, const in A) { go.readFE(); writeln(seen, " ", A); } seen = 2; A = 0; go.writeEF(true); }
