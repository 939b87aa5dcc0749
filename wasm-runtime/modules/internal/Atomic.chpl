// `atomic T` for bool, integers and reals. Wasm's atomic instructions are all sequentially
// consistent, which satisfies every `order`. A real is kept as its bits, and operations that Wasm
// lacks are loops of compare-and-exchange.

enum memoryOrder { relaxed, acquire, release, acqRel, seqCst }

inline proc atomicFence(param order: memoryOrder = memoryOrder.seqCst) {
  __primitive("fence");
}

proc chpl_atomicBits(type t) type {
  param kind = __primitive("typeKind", t);
  if kind == "real" then return uint(__primitive("bits", t));
  else if kind == "int" || kind == "uint" || kind == "bool" then return t;
  else compilerError("an atomic variable holds a bool, an integer or a real, not '", t: string, "'");
}

private inline proc toBits(value) {
  if isRealType(value.type) then return __primitive("bitcast", chpl_atomicBits(value.type), value);
  else return value;
}

private inline proc fromBits(type t, bits): t {
  if isRealType(t) then return __primitive("bitcast", t, bits);
  else return bits;
}

/* Applies `op` to the value of type `t` at `place`, and returns the earlier value. */
private inline proc update(param op: string, type t, place, operand: t): t {
  if isBoolType(t) then compilerError("'", op, "' is not defined for an atomic bool");
  if op == "min" || op == "max" then return updateInLoop(op, t, place, operand);
  else if isRealType(t) then return updateInLoop(op, t, place, operand);
  else if op == "add" then return __primitive("atomicAdd", place, operand);
  else if op == "sub" then return __primitive("atomicSub", place, operand);
  else if op == "or" then return __primitive("atomicOr", place, operand);
  else if op == "and" then return __primitive("atomicAnd", place, operand);
  else return __primitive("atomicXor", place, operand);
}

private proc updateInLoop(param op: string, type t, place, operand: t): t {
  if op == "or" || op == "and" || op == "xor" then compilerError("'", op, "' is not defined for an atomic real");
  var seen = __primitive("atomicLoad", place);
  var expected = seen;
  do {
    expected = seen;
    const earlier = fromBits(t, expected);
    const later = if op == "add" then earlier + operand
                  else if op == "sub" then earlier - operand
                  else if op == "min" then min(earlier, operand)
                  else max(earlier, operand);
    seen = __primitive("atomicCompareExchange", place, expected, toBits(later));
  } while seen != expected;
  return fromBits(t, seen);
}

@defaultRef
record _atomic {
  type valType;
  var chpl_bits: chpl_atomicBits(valType);

  proc init(type valType) {
    this.valType = valType;
  }

  proc init=(const ref other: _atomic(?)) {
    this.valType = other.valType;
    this.chpl_bits = __primitive("atomicLoad", other.chpl_place);
  }

  proc init=(value: this.type.valType) {
    this.valType = this.type.valType;
    this.chpl_bits = toBits(value);
  }

  inline proc const ref chpl_place do return __primitive("address", chpl_bits);

  inline proc const ref read(param order: memoryOrder = memoryOrder.seqCst): valType {
    __primitive("observe");
    return fromBits(valType, __primitive("atomicLoad", this.chpl_place));
  }

  inline proc ref write(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    __primitive("atomicStore", this.chpl_place, toBits(val));
  }

  inline proc ref exchange(val: valType, param order: memoryOrder = memoryOrder.seqCst): valType {
    __primitive("observe");
    return fromBits(valType, __primitive("atomicExchange", this.chpl_place, toBits(val)));
  }

  inline proc ref chpl_compareExchange(ref expected: valType, desired: valType): bool {
    __primitive("observe");
    const wanted = toBits(expected);
    const seen = __primitive("atomicCompareExchange", this.chpl_place, wanted, toBits(desired));
    if seen == wanted then return true;
    expected = fromBits(valType, seen);
    return false;
  }

  inline proc ref compareExchange(ref expected: valType, desired: valType,
                                  param order: memoryOrder = memoryOrder.seqCst): bool {
    return this.chpl_compareExchange(expected, desired);
  }

  inline proc ref compareExchange(ref expected: valType, desired: valType,
                                  param success: memoryOrder, param failure: memoryOrder): bool {
    return this.chpl_compareExchange(expected, desired);
  }

  inline proc ref compareExchangeWeak(ref expected: valType, desired: valType,
                                      param order: memoryOrder = memoryOrder.seqCst): bool {
    return this.chpl_compareExchange(expected, desired);
  }

  inline proc ref compareExchangeWeak(ref expected: valType, desired: valType,
                                      param success: memoryOrder, param failure: memoryOrder): bool {
    return this.chpl_compareExchange(expected, desired);
  }

  inline proc ref compareAndSwap(expected: valType, desired: valType,
                                 param order: memoryOrder = memoryOrder.seqCst): bool {
    var seen = expected;
    return this.chpl_compareExchange(seen, desired);
  }

  inline proc ref testAndSet(param order: memoryOrder = memoryOrder.seqCst): bool where valType == bool {
    return this.exchange(true);
  }

  inline proc ref clear(param order: memoryOrder = memoryOrder.seqCst) where valType == bool {
    this.write(false);
  }

  inline proc ref add(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    update("add", valType, this.chpl_place, val);
  }

  inline proc ref fetchAdd(val: valType, param order: memoryOrder = memoryOrder.seqCst): valType {
    __primitive("observe");
    return update("add", valType, this.chpl_place, val);
  }

  inline proc ref sub(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    update("sub", valType, this.chpl_place, val);
  }

  inline proc ref fetchSub(val: valType, param order: memoryOrder = memoryOrder.seqCst): valType {
    __primitive("observe");
    return update("sub", valType, this.chpl_place, val);
  }

  inline proc ref or(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    update("or", valType, this.chpl_place, val);
  }

  inline proc ref fetchOr(val: valType, param order: memoryOrder = memoryOrder.seqCst): valType {
    __primitive("observe");
    return update("or", valType, this.chpl_place, val);
  }

  inline proc ref and(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    update("and", valType, this.chpl_place, val);
  }

  inline proc ref fetchAnd(val: valType, param order: memoryOrder = memoryOrder.seqCst): valType {
    __primitive("observe");
    return update("and", valType, this.chpl_place, val);
  }

  inline proc ref xor(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    update("xor", valType, this.chpl_place, val);
  }

  inline proc ref fetchXor(val: valType, param order: memoryOrder = memoryOrder.seqCst): valType {
    __primitive("observe");
    return update("xor", valType, this.chpl_place, val);
  }

  inline proc ref min(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    update("min", valType, this.chpl_place, val);
  }

  inline proc ref fetchMin(val: valType, param order: memoryOrder = memoryOrder.seqCst): valType {
    __primitive("observe");
    return update("min", valType, this.chpl_place, val);
  }

  inline proc ref max(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    update("max", valType, this.chpl_place, val);
  }

  inline proc ref fetchMax(val: valType, param order: memoryOrder = memoryOrder.seqCst): valType {
    __primitive("observe");
    return update("max", valType, this.chpl_place, val);
  }

  proc const ref waitFor(val: valType, param order: memoryOrder = memoryOrder.seqCst) {
    if isRealType(valType) {
      // The core compares bits, and zero has two patterns.
      if val == 0 {
        while fromBits(valType, __primitive("atomicLoad", this.chpl_place)) != 0 do chpl_yield();
        return;
      }
    }
    const size = __primitive("sizeOf", valType): uint(32);
    chpl_waitFor(this.chpl_place: chpl_ptr(void), size, toBits(val): uint(64), __primitive("site"));
  }

  proc const ref serialize(writer, ref serializer) throws {
    writer.write(fromBits(valType, __primitive("atomicLoad", this.chpl_place)));
  }
}

operator _atomic.=(ref target: _atomic(?), const ref source) {
  if isAtomicType(source.type) then target.write(source.read());
  else compilerError("an atomic variable cannot be assigned; call write() on it");
}
