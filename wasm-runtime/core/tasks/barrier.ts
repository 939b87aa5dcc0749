// The rounds of a barrier. Arriving and waiting are apart, as `notify` and `wait` need.
//
//   | arrivals: u64 | newest waiter: ptr | rounds over: u32 |
//
// The last two are one word. A task joins the waiters by a compare-exchange that fails once its round is
// over, and the exchange that ends the round takes them all. So none is left behind.

import * as atomics from "../atomics";
import { backOff } from "./spin";
import { Reason, Task, current, park, reversed } from "./task";
import { makeAllReady, spinInStep } from "./threads";

const GATE: usize = 8;

/** How many rounds are over, modulo 2^32. */
export function chpl_barrierRound(barrier: usize): u32 {
  return u32(atomics.read<u64>(barrier + GATE) >> 32);
}

/** Returns the round in which the task arrived. The last of `tasks` arrivals ends it. */
export function chpl_barrierArrive(barrier: usize, tasks: u32): u32 {
  const members = u64(max<u32>(tasks, 1));
  const earlier = atomics.add<u64>(barrier, 1);
  const rounds = earlier / members;
  const round = u32(rounds);
  // With more tasks than members, the arrival that ends the round before may not have got that far.
  for (let tries = 0; i32(chpl_barrierRound(barrier) - round) < 0; tries++) backOff(tries);
  if (earlier + 1 == (rounds + 1) * members) {
    const gate = atomics.exchange<u64>(barrier + GATE, u64(round + 1) << 32);
    makeAllReady(reversed(changetype<Task | null>(usize(gate)), null));
  }
  return round;
}

export function chpl_barrierAwait(barrier: usize, round: u32, site: u32): bool {
  for (let spins = 0; chpl_barrierRound(barrier) == round; spins++) {
    if (!spinInStep(spins)) {
      current.target = round;
      return park(Reason.Barrier, barrier, site);
    }
  }
  return false;
}

export function commitBarrier(task: Task): bool {
  const word = task.awaited + GATE;
  while (true) {
    const gate = atomics.read<u64>(word);
    if (gate >> 32 != task.target) return false;
    task.next = changetype<Task | null>(usize(gate));
    const joined = (task.target << 32) | u64(changetype<usize>(task));
    if (atomics.compareExchange<u64>(word, gate, joined) == gate) return true;
  }
}
