// The generators and the reading of numbers were compared with glibc.
use CTypes;

type text = c_ptrConst(c_char);
proc show(s: text) do return if s == nil then "(nil)" else try! string.createCopyingBuffer(s);

{
  extern proc rand(): c_int; extern proc srand(seed: c_uint); extern proc rand_r(ref seed: c_uint): c_int;
  extern proc random(): int; extern proc srandom(seed: int); extern const RAND_MAX: c_int;
  extern proc drand48(): real; extern proc srand48(seed: int); extern proc erand48(state: [] c_ushort): real;
  extern proc lrand48(): int; extern proc mrand48(): int;
  writeln(for 1..3 do rand(), " ", RAND_MAX);
  srand(4_000_000_000); write(rand(), " ");
  srandom(42); writeln(random());
  var seed = 7: c_uint, state = [1, 2, 3]: c_ushort;
  writeln(rand_r(seed), " ", seed, " ", erand48(state), " ", state);
  write(drand48(), " "); srand48(5);
  writeln((drand48(), lrand48(), mrand48()));
}
{
  extern proc strtol(s: text, ref end: text, base: c_int): c_long; extern proc strtod(s: text, out end: text): real;
  extern proc strtoull(s: text, end: c_ptr(text), base: c_int): uint; extern proc strtoll(s: text, end, base): int;
  extern proc atoi(s: text): c_int; extern proc atoll(s: text): int; extern proc atof(s: text): real;
  extern proc strtof(s: text, end: c_ptr(text)): c_float;
  var end: text;
  for s in [" -12x", "0x1Fg", "0x", "017", "+", "99999999999999999999", "-9223372036854775809"] do
    write(strtol(s.c_str(), end, 0), "|", show(end), " ");
  writeln();
  for s in ["1.5e2x", " -.5e", ".", "0x1.8p1q", "0xg", "-INFINITY!", "nan", "1e999", "3."] do
    write(strtod(s.c_str(), end), "|", show(end), " ");
  writeln();
  writeln((strtoull("-1", nil, 10), strtoll("zz", nil, 36), atoi("42 is it"), atoll("x"), atof("2.5"), strtof("0.25", nil)));
}
{
  extern proc malloc(size: int): c_ptr(int); extern proc calloc(count: c_size_t, size: c_size_t): c_ptr(void);
  extern proc realloc(p: c_ptr(void), size: int): c_ptr(int); extern proc free(p: c_ptr(void));
  extern proc posix_memalign(ref p: c_ptr(void), alignment: int, size: int): c_int;
  extern proc sizeof(type t): c_size_t;
  extern proc memcpy(to: c_ptr(void), from: c_ptrConst(void), n: c_size_t); extern proc bzero(p: c_ptr(void), n: int);
  extern proc memset(ref x, value: c_int, n: c_size_t); extern proc memcmp(a: [] int, b: c_ptr(int), n: int): c_int;
  var A = [1, 2, 3], p = malloc(24), filled: uint(16), aligned: c_ptr(void);
  memcpy(p, c_ptrTo(A), 3 * sizeof(int));
  p = realloc(p, 1 << 20);
  write(memcmp(A, p, 24), " ");
  bzero(p + 1, 8);
  memset(filled, 1, sizeof(filled.type));
  const zeros = calloc(4, 8);
  posix_memalign(aligned, 256, 10);
  writeln((p[1], p[2], memcmp(A, p, 24) > 0, filled, (zeros: c_ptr(real))[3], aligned: uint % 256));
  for block in (p: c_ptr(void), zeros, aligned) do free(block);
}
{
  extern proc qsort(A: [], count: int, size: c_size_t, order: c_fn_ptr);
  extern proc bsearch(const ref key: int, A: [] int, count: int, size: int, order: c_fn_ptr): c_ptr(int);
  proc byTens(a: c_ptrConst(void), b: c_ptrConst(void)): c_int do
    return ((a: c_ptrConst(int))[0] / 10 - (b: c_ptrConst(int))[0] / 10): c_int;
  proc ascending(const ref a: int, const ref b: int): int do return a - b;
  var A = [31, 12, 30, 5, 11, 47, 2];
  qsort(A, A.size, c_sizeof(int), c_ptrTo(byTens));
  writeln(A);
  qsort(A, A.size, c_sizeof(int), c_ptrTo(ascending));
  for key in (30, 6) {
    const found = bsearch(key, A, A.size, 8, c_ptrTo(ascending));
    write(if found then found - c_ptrTo(A) else -1, " ");
  }
  writeln(A);
}
{
  extern proc strlen(s: text): c_size_t; extern proc strnlen(s: text, n: int): int;
  extern proc strcpy(to: c_ptr(c_char), from: text); extern proc strncpy(to: c_ptr(c_char), from: text, n: int);
  extern proc strcat(to: c_ptr(c_char), from: text): text; extern proc strdup(s: text): c_ptr(c_char);
  extern proc strcmp(a: text, b: text): c_int; extern proc strncmp(a: text, b: text, n: int): c_int;
  extern proc strcasecmp(a: text, b: text): c_int; extern proc strtok(s: c_ptr(c_char), separators: text): text;
  extern proc strchr(s: text, c: c_int): text; extern proc strrchr(s: text, c: c_int): text;
  extern proc strstr(s: text, part: text): text; extern proc strpbrk(s: text, choices: text): text;
  var buffer: c_array(c_char, 32);
  strcpy(buffer, "hello");
  strncpy(buffer, "jam", 1);
  writeln(show(strcat(buffer, ", world")), " ", strlen(buffer), " ", strnlen(buffer, 3));
  writeln((strcmp("a", "b") < 0, strcmp("ab", "a") > 0, strncmp("abc", "abd", 2), strcasecmp("Ab", "aB")));
  writeln(show([strchr(buffer, 0x6c), strrchr(buffer, 0x6c), strchr(buffer, 0), strchr(buffer, 0x7a), strstr(buffer, "wo"),
                strstr("x", ""), strstr(buffer, "ow"), strpbrk(buffer, " ,")]));
  const words = strdup(" a,,bc d ");
  writeln(for i in 1..4 do show(strtok(if i == 1 then words else nil: c_ptr(c_char), " ,")));
}
{
  proc count(param name: string) {
    extern name proc test(c: c_int): c_int;
    return + reduce for c in -1..255 do test(c: c_int) != 0;
  }
  extern proc toupper(c: c_int): c_int; extern proc tolower(c: c_int): c_int;
  writeln((count("isalnum"), count("isalpha"), count("isblank"), count("iscntrl"), count("isdigit"), count("isgraph"),
           count("islower"), count("isprint"), count("ispunct"), count("isspace"), count("isupper"), count("isxdigit"),
           toupper(0x61), tolower(0x41), toupper(0x31)));
}
{
  extern proc getenv(name: text): text; extern proc unsetenv(name: text): c_int;
  extern proc setenv(name: text, value: text, overwrite: c_int): c_int;
  write(show(getenv("COLOR")), " ", setenv("COLOR", "red", 0), setenv("COLOR", "tan", 0), setenv("A=", "", 1), " ");
  write(show(getenv("COLOR")), " ", unsetenv("COLOR"), " ");
  writeln(show(getenv("COLOR")));
}
{
  extern type time_t;
  extern "struct timespec" record timespec { var tv_nsec: c_long; var tv_sec: time_t; }
  extern "struct timeval" record timeval { var tv_sec: time_t; var tv_usec: c_long; }
  extern const CLOCK_MONOTONIC: c_int, CLOCKS_PER_SEC: int;
  extern proc clock_gettime(id: c_int, ref result: timespec): c_int; extern proc clock(): int;
  extern proc gettimeofday(result: c_ptr(timeval), zone: c_ptr(void)): c_int; extern proc time(result: c_ptr(time_t)): time_t;
  extern proc usleep(microseconds: c_uint): c_int; extern proc sleep(seconds: c_uint): c_uint;
  extern proc nanosleep(const ref duration: timespec, rest: c_ptr(timespec)): c_int;
  extern proc difftime(later: time_t, earlier: time_t): real;
  var before, after: timespec, today: timeval;
  const ticks = clock(), pause = new timespec(tv_nsec = 2_000_000);
  clock_gettime(CLOCK_MONOTONIC, before);
  usleep(2000); sleep(0); nanosleep(pause, nil);
  clock_gettime(CLOCK_MONOTONIC, after);
  gettimeofday(c_ptrTo(today), nil);
  writeln(((after.tv_sec - before.tv_sec) * 1e9 + (after.tv_nsec - before.tv_nsec) >= 3e6, clock() >= ticks, CLOCKS_PER_SEC,
           today.tv_sec > 1e9, today.tv_usec < 1e6, abs(difftime(time(nil), today.tv_sec)) < 600));
}
{
  extern "abs" proc cAbs(x: c_int): c_int; extern proc labs(x: int): int; extern proc llabs(x: int): int;
  extern const INT_MAX: int, LONG_MIN: int, UINT16_MAX: int, DBL_EPSILON: real, FLT_MAX: real(32), NULL: c_ptr(int);
  extern type uint16_t;
  extern proc notInAnyLibrary(): int;
  extern "assert" proc cAssert(test: c_int); extern "_exit" proc leave(status: c_int);
  extern proc sizeof(x: int(16)): int; extern proc strncat(to: [] c_char, from: text, n: int): text;
  extern const EOF: c_int, DBL_MAX: real, FLT_MIN: real;
  var letters: [1..8] c_char;
  cAssert(1);
  writeln((sizeof(1), show(strncat(letters, "abc", 2)), EOF, DBL_MAX, FLT_MIN));
  extern proc abort(); extern "exit" proc cExit(status: c_int); extern const EXIT_SUCCESS: c_int;
  writeln((cAbs(-3), labs(-4), llabs(5), INT_MAX, LONG_MIN, UINT16_MAX, DBL_EPSILON, FLT_MAX, NULL == nil, uint16_t: string));
  cExit(EXIT_SUCCESS);
  leave(1);
  abort();
}
