// What the C twins share: flags, a clock and the report. Indices are `long`, C's natural width on
// each target; data is `int64_t` or `double`, as in Chapel.

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

// Chapel's `reduce` may add in any order, so the C compiler gets the same freedom.
#define PRAGMA(text) _Pragma(#text)
#ifdef _OPENMP
#define PARALLEL_SUM(total) PRAGMA(omp parallel for simd reduction(+ : total))
#define SERIAL_SUM(total) PRAGMA(omp simd reduction(+ : total))
#else
#define PARALLEL_SUM(total) PRAGMA(clang loop vectorize(enable))
#define SERIAL_SUM(total) PARALLEL_SUM(total)
#endif

// The value of `--name=value`.
static long config(char **argv, const char *name) {
  size_t length = strlen(name);
  for (char **arg = argv + 1; *arg; arg++)
    if (strncmp(*arg, "--", 2) == 0 && strncmp(*arg + 2, name, length) == 0 && (*arg)[2 + length] == '=')
      return atol(*arg + 3 + length);
  fprintf(stderr, "missing --%s=N\n", name);
  exit(2);
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

// Writes every byte, as Chapel does when it makes an array, so that no page is first touched while timed.
static void *array(long count, size_t size) {
  void *(*volatile fill)(void *, int, size_t) = memset;
  return fill(malloc(count * size), 0, count * size);
}

static void report(double result, double seconds) { printf("result %.17g\nseconds %.9f\n", result, seconds); }
