// The utilities for GPU kernels. There is no GPU, so loops run on the CPU, and so do these.

private use CTypes;

proc gpuWrite(const args...?k) {
  var text: chpl_text;
  for param i in 0..<k {
    if args(i).type == c_ptrConst(c_char) then text.putSpan(chpl_spanOfCString(args(i): chpl_ptr(uint(8))));
    else text.putValue(args(i));
  }
  text.send(chpl_stdout);
}

proc gpuWriteln(const args...?k) do gpuWrite((...args), "\n");

proc assertOnGpu() do halt("assertOnGpu() failed");

private param clocksPerSecond = 1_000_000_000;

proc gpuClock(): uint {
  __primitive("observe");
  return (chpl_monotonicClock() * clocksPerSecond): uint;
}

proc gpuClocksPerSec(devNum: int): uint do return clocksPerSecond;

// Outside a kernel an iteration is a block of one thread, with no other to wait for or share with.

inline proc syncThreads() {}
inline proc syncWarp(mask: uint(32) = 0xffffffff) {}
inline proc setBlockSize(blockSize: integral) {}

proc createSharedArray(type eltType, param size): c_ptr(eltType) {
  halt("createSharedArray() can only be called in a GPU kernel");
}

private proc refuseLocale(loc: locale) do halt(loc, " is not a GPU");

proc canAccessPeer(loc1: locale, loc2: locale): bool {
  refuseLocale(loc1);
  return false;
}

proc setPeerAccess(loc1: locale, loc2: locale, shouldEnable: bool) do refuseLocale(loc1);

proc deviceAttributes(loc) {
  compilerError("unsupported: deviceAttributes() of GPU");
}

// Atomic updates of plain variables. Each returns the earlier value.

private inline proc update(ref x: ?T, param op: string, val: T, cmp: T = val): T {
  if !(isIntegralType(T) || isRealType(T)) then compilerError("GPU atomics do not apply to '", T: string, "'");
  type bitsType = uint(numBits(T));
  const cell = c_addrOf(x): c_ptr(bitsType);
  while true {
    const bits = __primitive("atomicLoad", cell);
    const earlier = if isRealType(T) then __primitive("bitcast", T, bits) else bits: T;
    const later = combined(op, earlier, val, cmp);
    const laterBits = if isRealType(T) then __primitive("bitcast", bitsType, later) else later: bitsType;
    if __primitive("atomicCompareExchange", cell, bits, laterBits) == bits then return earlier;
  }
}

private inline proc combined(param op: string, x: ?T, val: T, cmp: T): T {
  if op == "add" then return x + val;
  else if op == "sub" then return x - val;
  else if op == "min" then return min(x, val);
  else if op == "max" then return max(x, val);
  else if op == "and" then return x & val;
  else if op == "or" then return x | val;
  else if op == "xor" then return x ^ val;
  else if op == "inc" then return if x >= val then 0: T else x + 1;
  else if op == "dec" then return if x == 0 || x > val then val else x - 1;
  else if op == "cas" then return if x == cmp then val else x;
  else return val;
}

proc gpuAtomicAdd(ref x: ?T, val: T): T do return update(x, "add", val);
proc gpuAtomicSub(ref x: ?T, val: T): T do return update(x, "sub", val);
proc gpuAtomicMin(ref x: ?T, val: T): T do return update(x, "min", val);
proc gpuAtomicMax(ref x: ?T, val: T): T do return update(x, "max", val);
proc gpuAtomicAnd(ref x: ?T, val: T): T do return update(x, "and", val);
proc gpuAtomicOr(ref x: ?T, val: T): T do return update(x, "or", val);
proc gpuAtomicXor(ref x: ?T, val: T): T do return update(x, "xor", val);
proc gpuAtomicInc(ref x: ?T, val: T): T do return update(x, "inc", val);
proc gpuAtomicDec(ref x: ?T, val: T): T do return update(x, "dec", val);
proc gpuAtomicExch(ref x: ?T, val: T): T do return update(x, "exchange", val);
proc gpuAtomicCAS(ref x: ?T, cmp: T, val: T): T do return update(x, "cas", val, cmp);

// Whole arrays

proc gpuSumReduce(const ref A: [] ?t): t do return + reduce A;
proc gpuMinReduce(const ref A: [] ?t): t do return min reduce A;
proc gpuMaxReduce(const ref A: [] ?t): t do return max reduce A;
proc gpuMinLocReduce(const ref A: [] ?t) do return minloc reduce zip(A, A.domain);
proc gpuMaxLocReduce(const ref A: [] ?t) do return maxloc reduce zip(A, A.domain);

/* An exclusive prefix sum, in place. */
proc gpuScan(ref gpuArr: [] ?t) where isNumericType(t) && !isComplexType(t) {
  var sum: t;
  for element in gpuArr do (element, sum) = (sum, sum + element);
}

proc gpuSort(ref gpuInputArr: [] ?t) {
  import Sort;
  Sort.sort(gpuInputArr);
}
