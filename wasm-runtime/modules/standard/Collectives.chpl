// A barrier for a fixed number of tasks. Copies of a barrier are the same barrier.

extern proc chpl_barrierArrive(rounds: chpl_ptr(void), tasks: uint(32)): uint(32);
extern proc chpl_barrierAwait(rounds: chpl_ptr(void), round: uint(32), site: uint(32));
extern proc chpl_barrierRound(rounds: chpl_ptr(void)): uint(32);

// A reusable barrier's round ends when all have called `wait`, so that none can lap a slow task.
class chpl_barrierState {
  var numTasks: int;
  const reusable: bool;
  var notified: atomic int;
  var cell: 2*uint;

  inline proc rounds do return __primitive("address", cell): chpl_ptr(void);
  inline proc arrive() do return chpl_barrierArrive(rounds, numTasks: uint(32));
}

record barrier {
  var chpl_state: shared chpl_barrierState;

  proc init(numTasks: int = 0, reusable: bool = true) {
    chpl_state = new shared chpl_barrierState(numTasks, reusable);
  }

  /* Waits until all tasks have come here. */
  inline proc barrier() {
    this.notify();
    this.wait();
  }

  /* Counts this task as arrived, without waiting. */
  inline proc notify() {
    const state = chpl_state.borrow();
    const earlier = state.notified.fetchAdd(1);
    if state.numTasks <= 0 || (!state.reusable && earlier >= state.numTasks) then
      halt("Too many callers to barrier()");
    if !state.reusable then state.arrive();
  }

  /* Waits until all tasks have called `notify`. */
  inline proc wait() {
    const state = chpl_state.borrow();
    const round = if state.reusable then state.arrive() else 0: uint(32);
    chpl_barrierAwait(state.rounds, round, __primitive("site"));
  }

  /* Whether some task has yet to call `notify`. */
  proc pending(): bool {
    const state = chpl_state.borrow();
    const round = if state.reusable then chpl_barrierRound(state.rounds): int else 0;
    return state.notified.read() < state.numTasks * (round + 1);
  }

  /* Sets the number of tasks. No task may be using the barrier. */
  proc reset(nTasks: int) {
    const state = chpl_state.borrow();
    var zeroed: 2*uint;
    state.numTasks = nTasks;
    state.notified.write(0);
    state.cell = zeroed;
  }
}
