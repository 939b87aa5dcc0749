// Plain loads and stores of an atomic variable's value, for when no other task is using it.

inline proc const ref _atomic.peek(): valType do return (this.chpl_place: chpl_ptr(valType))[0];

inline proc ref _atomic.poke(val: valType): void {
  (this.chpl_place: chpl_ptr(valType))[0] = val;
}
