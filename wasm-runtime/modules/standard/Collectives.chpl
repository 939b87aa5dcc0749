// A barrier for a fixed number of tasks. Copies of a barrier are the same barrier.

// The gate opens when the last task has arrived, and closes when the last has left. Tasks wait for
// both, so none can come round again while a slow one is still in the earlier round.
class chpl_barrierState {
  var numTasks: int;
  const reusable: bool;
  var inside: atomic int;
  var isOpen: atomic bool;
}

record barrier {
  var chpl_state: shared chpl_barrierState;

  proc init(numTasks: int = 0, reusable: bool = true) {
    chpl_state = new shared chpl_barrierState(numTasks, reusable);
  }

  /* Waits until all tasks have come here. */
  proc barrier() {
    this.notify();
    this.wait();
  }

  /* Counts this task as arrived, without waiting. */
  proc notify() {
    const state = chpl_state.borrow();
    const arrived = state.inside.fetchAdd(1) + 1;
    if arrived > state.numTasks then halt("Too many callers to barrier()");
    if arrived == state.numTasks then state.isOpen.write(true);
  }

  /* Waits until all tasks have called `notify`. */
  proc wait() {
    const state = chpl_state.borrow();
    state.isOpen.waitFor(true);
    if !state.reusable then return;
    if state.inside.fetchSub(1) == 1 then state.isOpen.write(false);
    else state.isOpen.waitFor(false);
  }

  /* Whether some task has yet to call `notify`. */
  proc pending(): bool do return !chpl_state.isOpen.read();

  /* Sets the number of tasks. No task may be using the barrier. */
  proc reset(nTasks: int) {
    const state = chpl_state.borrow();
    state.numTasks = nTasks;
    state.inside.write(0);
    state.isOpen.write(false);
  }
}
