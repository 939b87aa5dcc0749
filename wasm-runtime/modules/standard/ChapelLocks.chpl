// The lock that Chapel's own modules use, and that programs borrow. A waiting task parks, and does not spin.

private use ContainerSupport;

@defaultRef
record chpl_LocalSpinlock: contextManager {
  var chpl_lock: containerLock(true);

  inline proc const ref lock() do chpl_lock.acquire();
  inline proc const ref unlock() do chpl_lock.release();

  inline proc const ref enterContext() do lock();

  inline proc const ref exitContext(in error: owned Error?) throws {
    unlock();
    if error != nil then throw error;
  }
}
