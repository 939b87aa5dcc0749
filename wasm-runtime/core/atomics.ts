// The core is built twice. Without threads these are plain accesses, so that any engine takes the module.

export const HAS_THREADS = ASC_FEATURE_THREADS;

@inline
export function read<T>(address: usize): T {
  return HAS_THREADS ? atomic.load<T>(address) : load<T>(address);
}

@inline
export function write<T>(address: usize, value: T): void {
  if (HAS_THREADS) atomic.store<T>(address, value);
  else store<T>(address, value);
}

@inline
export function exchange<T>(address: usize, value: T): T {
  if (HAS_THREADS) return atomic.xchg<T>(address, value);
  const earlier = load<T>(address);
  store<T>(address, value);
  return earlier;
}

@inline
export function compareExchange<T>(address: usize, expected: T, desired: T): T {
  if (HAS_THREADS) return atomic.cmpxchg<T>(address, expected, desired);
  return exchange<T>(address, load<T>(address) == expected ? desired : load<T>(address));
}

@inline
export function add<T extends number>(address: usize, value: T): T {
  return HAS_THREADS ? atomic.add<T>(address, value) : exchange<T>(address, load<T>(address) + value);
}

@inline
export function sub<T extends number>(address: usize, value: T): T {
  return HAS_THREADS ? atomic.sub<T>(address, value) : exchange<T>(address, load<T>(address) - value);
}

/** Sleeps while the word holds `expected`; for ever if the time is negative. One thread never needs to. */
@inline
export function wait(address: usize, expected: i32, nanoseconds: i64): void {
  if (HAS_THREADS) atomic.wait<i32>(address, expected, nanoseconds);
}

@inline
export function notify(address: usize, sleepers: i32): void {
  if (HAS_THREADS) atomic.notify(address, sleepers);
}
