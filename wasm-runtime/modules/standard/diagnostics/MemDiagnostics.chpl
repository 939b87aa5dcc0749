// How much memory there is, and how much is in use. The allocator keeps no record of single allocations.

private extern proc chpl_heapLimit(): uint(64);
private extern proc chpl_heapInUse(): uint(64);

private config const memTrack = false;

enum MemUnits { Bytes, KB, MB, GB }

/* A module cannot see the machine, so this is the most that the program may use. */
proc _locale.physicalMemory(unit: MemUnits = MemUnits.Bytes, type retType = int(64)): retType {
  const unitSize = 1 << (10 * __primitive("enumOrdinal", unit));
  if isIntegralType(retType) then return (chpl_heapLimit(): int / unitSize): retType;
  else return (chpl_heapLimit(): real / unitSize): retType;
}

private proc isTracking(procName: string): bool {
  if !memTrack then warning("invalid call to ", procName, "(); rerun with --memTrack");
  return memTrack;
}

proc memoryUsed(): uint(64) {
  isTracking("memoryUsed");
  __primitive("observe");
  return chpl_heapInUse();
}

// These are refused as they run, since programs usually call them only when a config asks for it.

private proc refuse(procName: string) do halt("unsupported: ", procName, "() of MemDiagnostics");

private proc report(procName: string) {
  if isTracking(procName) then refuse(procName);
}

proc printMemAllocs(thresh = 0) do report("printMemAllocs");
proc printMemAllocsByType() do report("printMemAllocsByType");
proc printMemAllocStats() do report("printMemAllocStats");

proc startVerboseMem() do refuse("startVerboseMem");
proc startVerboseMemHere() do refuse("startVerboseMemHere");
proc stopVerboseMem() {}
proc stopVerboseMemHere() {}

iter allocations(loc: locale = here, minSize: integral = 0): (uint, uint) {
  compilerError("unsupported: allocations() of MemDiagnostics");
}
