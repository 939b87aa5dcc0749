// A lock for sections that never park. It is 4 bytes: 0 free, 1 held, 2 held with possible sleepers.
// A waiter spins briefly and then sleeps, because the holder may have lost its core to the waiter.

const FREE = 0;
const HELD = 1;
const CONTENDED = 2;
const SPINS = 400;

export function lock(mutex: usize): void {
  if (atomic.cmpxchg<i32>(mutex, FREE, HELD) != FREE) lockContended(mutex);
}

export function unlock(mutex: usize): void {
  if (atomic.xchg<i32>(mutex, FREE) == CONTENDED) atomic.notify(mutex, 1);
}

function lockContended(mutex: usize): void {
  for (let spin = 0; spin < SPINS; spin++) {
    if (atomic.load<i32>(mutex) == FREE && atomic.cmpxchg<i32>(mutex, FREE, HELD) == FREE) return;
  }
  while (atomic.xchg<i32>(mutex, CONTENDED) != FREE) atomic.wait<i32>(mutex, CONTENDED, -1);
}
