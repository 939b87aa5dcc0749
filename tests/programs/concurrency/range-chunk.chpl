use RangeChunk;

for policy in RemElems do writeln(policy, ": ", chunks(1..10, 4, policy), " | ", chunksOrder(1..9, 4, policy));
for part in chunks(1..20 by -3, 3) do writeln(for i in part do i);
writeln(chunk(0..<8, 3, 2), " ", chunkOrder(5..12, 3, 1), " ", chunks(1..2, 5), " ", chunk(1..2, 5, 4).size);

var total: atomic int;
coforall part in chunks(1..100, 7) do total.add(+ reduce part);
writeln(total.read());

writeln(chunk(0..100, 5, -1), " ", chunk(0..100, 5, 5), " ", chunkOrder(0..100, 5, 5), " [", chunks(1..5, 0), "]");
for task in 0..<2 do writeln(blockCyclicChunks(1..10, 3, task, 2));
