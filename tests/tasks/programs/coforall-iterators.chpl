// Coforall runs over any iterator, and each task keeps its own index.
iter words() { for i in 1..3 do yield "w" * i; }
var lengths: atomic int, A: [1..3] int;
coforall word in words() do lengths.add(word.size);
coforall (slot, i) in zip(A, 10..) do slot = i;
coforall x in (1, 2.5) do lengths.add(x: int * 100);
writeln(lengths.read(), " ", A);
