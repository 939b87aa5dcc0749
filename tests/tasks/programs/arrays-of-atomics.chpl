// Arrays of atomics and of sync variables lose no update.
var bins: [0..3] atomic real, ring: [0..<8] sync int;
coforall 1..8 do for i in 1..5000 do bins[i % 4].add(0.5);
ring[0].writeEF(0);
coforall id in 0..<8 do for 1..100 do ring[(id + 1) % 8].writeEF(ring[id].readFE() + 1);
writeln(bins.read(), " ", ring[0].readFE());
