// time.h, sys/time.h, and the sleeping of unistd.h.

private use CTypes;

type C_time_t = c_long, C_clock_t = c_long, C_clockid_t = c_int, C_suseconds_t = c_long, C_useconds_t = c_uint;

param C_CLOCKS_PER_SEC = 1_000_000;
param C_CLOCK_REALTIME = 0: c_int, C_CLOCK_MONOTONIC = 1: c_int, C_CLOCK_MONOTONIC_RAW = 4: c_int;

private proc now(isWallClock: bool): real {
  __primitive("observe");
  return if isWallClock then chpl_wallClock() else chpl_monotonicClock();
}

proc C_time(result): C_time_t {
  const seconds = now(isWallClock = true): C_time_t;
  if result: uint != 0 then (result: c_ptr(C_time_t))[0] = seconds;
  return seconds;
}

inline proc C_difftime(later, earlier) do return (later - earlier): real;

/* A module cannot see the processor time that it has used, so this is the time that has passed. */
proc C_clock(): C_clock_t do return (now(isWallClock = false) * C_CLOCKS_PER_SEC): C_clock_t;

/* An `extern record` lists any of the struct's fields in any order, so they are found by name. */
private proc store(pointer, seconds: real) {
  if !isRecordType(pointer.eltType) then
    compilerError("unsupported: a C time that is not declared as an 'extern record'");
  for param i in 0..<__primitive("numFields", pointer.eltType) {
    param name = __primitive("fieldName", pointer.eltType, i);
    ref field = __primitive("field", pointer[0], i);
    field = (if name == "tv_sec" then seconds else seconds % 1.0 * partsPerSecond(name)): field.type;
  }
}

private proc partsPerSecond(param field: string) param: real {
  if field == "tv_sec" then return 1.0;
  else if field == "tv_usec" then return 1e6;
  else if field == "tv_nsec" then return 1e9;
  else compilerError("C's times have no field '", field, "'");
}

proc C_clock_gettime(clock, result): c_int {
  if clock != C_CLOCK_REALTIME && clock != C_CLOCK_MONOTONIC && clock != C_CLOCK_MONOTONIC_RAW then return -1;
  store(result, now(isWallClock = clock == C_CLOCK_REALTIME));
  return 0;
}

proc C_gettimeofday(result, zone): c_int do return C_clock_gettime(C_CLOCK_REALTIME, result);

private proc pause(seconds: real): c_int {
  chpl_sleep(seconds, __primitive("site"));
  return 0;
}

inline proc C_sleep(seconds) do return pause(seconds: c_uint);
inline proc C_usleep(microseconds) do return pause(microseconds: c_uint / 1e6);
inline proc C_nanosleep(duration, remaining) do return pause(duration[0].tv_sec + duration[0].tv_nsec / 1e9);
