// The packages that save communication between locales, and that synchronize them.
use AllLocalesBarriers, ChapelLocks, DistributedIters, PeekPoke, UnorderedAtomics, UnorderedCopy;

var arrived, early: atomic int;
allLocalesBarrier.barrier();
allLocalesBarrier.reset(4);
coforall loc in Locales do on loc do coforall 1..4 {
  arrived.unorderedAdd(1);
  unorderedAtomicTaskFence();
  allLocalesBarrier.barrier();
  if arrived.read() < 4 then early.add(1);
}
arrived.unorderedSub(1);
arrived.unorderedOr(12);
arrived.unorderedAnd(14);
arrived.unorderedXor(1);
writeln(early.peek(), " ", arrived.peek());

var cells: [1..4] atomic real, flag: atomic bool, copies: [1..4] real;
forall i in distributedDynamic(1..4, chunkSize = 2) do cells[i].poke(i / 2.0);
forall (i, copy) in zip(distributedGuided({1..4}, minChunkSize = 2), copies) do unorderedCopy(copy, cells[5 - i].read());
unorderedCopyTaskFence();
flag.poke(true);
writeln(+ reduce cells.peek(), " ", copies, " ", flag.read());
writeln(for i in distributedDynamic(1..3) do i, " ", for ij in distributedGuided({1..2, 1..1}) do ij);

var lock: chpl_LocalSpinlock, count = 0;
coforall 1..8 with (ref count) do
  for 1..100 {
    lock.lock();
    count += 1;
    lock.unlock();
    manage lock do count += 1;
  }
writeln(count);
