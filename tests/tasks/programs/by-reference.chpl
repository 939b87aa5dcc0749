// Arrays, sync and atomic variables go by reference.
var A: [1..4] int, s: sync int = 0, a: atomic int;
coforall i in 1..4 { A[i] = i; s.writeEF(s.readFE() + i); a.add(i); }
writeln(A, " ", s.readFF(), " ", a.read());
