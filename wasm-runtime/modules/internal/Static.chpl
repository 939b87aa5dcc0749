// The state of a `@functionStatic` variable. One task makes the value, and any other waits for it.

private param unmade = 0: int(32), making = 1: int(32), made = 2: int(32);

/* Says whether the calling task must make the value. */
proc chpl_staticBegin(state: chpl_ptr(int(32))): bool {
  while !chpl_staticIsMade(state) {
    if __primitive("atomicCompareExchange", state, unmade, making) == unmade then return true;
    chpl_yield();
  }
  return false;
}

inline proc chpl_staticIsMade(state: chpl_ptr(int(32))): bool do return __primitive("atomicLoad", state) == made;
proc chpl_staticFinish(state: chpl_ptr(int(32))) do __primitive("atomicStore", state, made);
proc chpl_staticAbandon(state: chpl_ptr(int(32))) do __primitive("atomicStore", state, unmade);
