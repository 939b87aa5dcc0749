var D = {1..5};
var A: [D] int = 1..5;
ref S = A[2..5];
D = {1..3};
writeln(S[3]);
writeln(S[4]);
