use MemDiagnostics;

printMemAllocs();
printMemAllocsByType();
writeln(memoryUsed() < here.physicalMemory());
if here.id > 0 then startVerboseMemHere();
startVerboseMem();
