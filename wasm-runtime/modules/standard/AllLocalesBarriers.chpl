// One barrier for the same number of tasks on every locale: one task each, until `reset`.

private import Collectives;

class AllLocalesBarrier {
  const chpl_barrier = new Collectives.barrier(numLocales);

  proc barrier() do chpl_barrier.barrier();
  proc reset(numTasksPerLocale: int) do chpl_barrier.reset(numLocales * numTasksPerLocale);
}

const allLocalesBarrier = new AllLocalesBarrier();
