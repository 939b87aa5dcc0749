// Tasks that spin on an atomic take turns on one thread.
var turn: atomic int;
coforall id in 0..<16 by -1 { while turn.read() != id { } write(id, " "); turn.add(1); }
writeln();
