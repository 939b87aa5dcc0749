// The exports of the runtime core that the library calls. A `site` names a line of the user's program.

extern proc chpl_alloc(size: uint(64), site: uint(32)): chpl_ptr(void);
extern proc chpl_allocZeroed(size: uint(64), site: uint(32)): chpl_ptr(void);
extern proc chpl_realloc(p: chpl_ptr(void), size: uint(64), site: uint(32)): chpl_ptr(void);
extern proc chpl_hostAllocate(size: uint(32), isZeroed: bool): chpl_ptr(void); // nil if there is no room
extern proc chpl_free(p: chpl_ptr(void));
extern proc chpl_compareBytes(a: chpl_ptr(uint(8)), b: chpl_ptr(uint(8)), n: uint(32)): int(32);

extern proc chpl_write(fd: int(32), p: chpl_ptr(uint(8)), n: uint(32));
extern proc chpl_argCount(): int(32);
extern proc chpl_argText(i: int(32)): chpl_ptr(uint(8));
extern proc chpl_argSize(i: int(32)): uint(32);
extern proc chpl_exit(status: int(32));
extern proc chpl_fail(site: uint(32), p: chpl_ptr(uint(8)), n: uint(32));
extern proc chpl_formatSite(site: uint(32), buffer: chpl_ptr(uint(8))): uint(32);
extern proc chpl_wallClock(): real;
extern proc chpl_monotonicClock(): real;

extern proc chpl_formatInt(buffer: chpl_ptr(uint(8)), value: int(64)): uint(32);
extern proc chpl_formatUint(buffer: chpl_ptr(uint(8)), value: uint(64)): uint(32);
extern proc chpl_formatReal(buffer: chpl_ptr(uint(8)), value: real, style: int(32),
                            precision: int(32)): uint(32);
extern proc chpl_parseReal(p: chpl_ptr(uint(8)), n: uint(32), result: chpl_ptr(real)): bool;

extern proc chpl_sin(x: real): real;
extern proc chpl_cos(x: real): real;
extern proc chpl_tan(x: real): real;
extern proc chpl_asin(x: real): real;
extern proc chpl_acos(x: real): real;
extern proc chpl_atan(x: real): real;
extern proc chpl_sinh(x: real): real;
extern proc chpl_cosh(x: real): real;
extern proc chpl_tanh(x: real): real;
extern proc chpl_asinh(x: real): real;
extern proc chpl_acosh(x: real): real;
extern proc chpl_atanh(x: real): real;
extern proc chpl_exp(x: real): real;
extern proc chpl_exp2(x: real): real;
extern proc chpl_expm1(x: real): real;
extern proc chpl_log(x: real): real;
extern proc chpl_log2(x: real): real;
extern proc chpl_log10(x: real): real;
extern proc chpl_log1p(x: real): real;
extern proc chpl_cbrt(x: real): real;
extern proc chpl_pow(x: real, y: real): real;
extern proc chpl_atan2(x: real, y: real): real;
extern proc chpl_hypot(x: real, y: real): real;
extern proc chpl_fmod(x: real, y: real): real;

extern proc chpl_groupTakeError(group: chpl_ptr(void)): chpl_ptr(void);
extern proc chpl_getSerial(): bool;
extern proc chpl_yield();
extern proc chpl_sleep(seconds: real, site: uint(32));
extern proc chpl_threadLimit(): int(32);
extern proc chpl_runningTasks(): int(32);

extern proc chpl_syncLock(cell: chpl_ptr(uint(64)), want: int(32), site: uint(32)): bool;
extern proc chpl_syncUnlock(cell: chpl_ptr(uint(64)), full: bool);
extern proc chpl_syncIsFull(cell: chpl_ptr(uint(64))): bool;
extern proc chpl_waitFor(address: chpl_ptr(void), size: uint(32), bits: uint(64), site: uint(32));
extern proc chpl_spinLock(word: chpl_ptr(void));
extern proc chpl_spinUnlock(word: chpl_ptr(void));

class RootClass {}

/* Resizes a block, which may be nil, to hold `count` elements. New elements are raw memory. */
inline proc chpl_resizeBlock(ref block, count: int) {
  const size = count: uint * __primitive("sizeOf", block[0].type): uint;
  block = chpl_realloc(block: chpl_ptr(void), size, __primitive("site")): block.type;
}
