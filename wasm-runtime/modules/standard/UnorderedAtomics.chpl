// Atomic operations that may take effect late, as far as the next fence. All locales share one
// memory here, so they take effect at once, and the fence has nothing to wait for.

inline proc ref _atomic.unorderedAdd(val: valType): void do this.add(val);
inline proc ref _atomic.unorderedSub(val: valType): void do this.sub(val);
inline proc ref _atomic.unorderedOr(val: valType): void do this.or(val);
inline proc ref _atomic.unorderedAnd(val: valType): void do this.and(val);
inline proc ref _atomic.unorderedXor(val: valType): void do this.xor(val);

inline proc unorderedAtomicTaskFence(): void {}
