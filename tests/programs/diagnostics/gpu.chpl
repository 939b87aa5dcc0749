use GPU, GpuDiagnostics;

startVerboseGpu(); startVerboseGpuHere(); startGpuDiagnostics(); startGpuDiagnosticsHere();
const started = gpuClock();
var count = 0, sum = 0.0, least = max(int(32)), most: real(32), bits: uint(32);
forall i in 1..1000 with (ref count, ref sum, ref least, ref most, ref bits) {
  setBlockSize(64);
  gpuAtomicAdd(count, 3);
  gpuAtomicSub(count, 1);
  syncThreads();
  gpuAtomicAdd(sum, 0.5);
  gpuAtomicMin(least, -i: int(32));
  gpuAtomicMax(most, i: real(32));
  gpuAtomicOr(bits, i: uint(32));
  syncWarp();
}
writeln((count, sum, least, most, bits));
writeln((gpuAtomicAnd(bits, 6), gpuAtomicXor(bits, 3), gpuAtomicInc(bits, 5), gpuAtomicDec(bits, 9),
         gpuAtomicCAS(bits, 1, 2), gpuAtomicCAS(bits, 9, 4), gpuAtomicExch(bits, 7)));

var A = [4, 1, 9, 2];
writeln((gpuSumReduce(A), gpuMinReduce(A), gpuMaxReduce(A), gpuMinLocReduce(A), gpuMaxLocReduce(A)));
gpuSort(A);
gpuScan(A);
gpuWriteln("sums: ".c_str(), A);
writeln((gpuClock() - started) / gpuClocksPerSec(0) < 3600);

stopVerboseGpu(); stopVerboseGpuHere(); stopGpuDiagnostics(); stopGpuDiagnosticsHere();
writeln(getGpuDiagnostics(), " ", getGpuDiagnosticsHere().kernel_launch, " ", here.gpus.size);
resetGpuDiagnostics(); resetGpuDiagnosticsHere();

for gpu in here.gpus {
  setPeerAccess(gpu, gpu, canAccessPeer(gpu, gpu));
  createSharedArray(int, 4)[0] = 1;
}
foreach 1..1 do assertOnGpu();
