#include "kernel.h"

static void sweep(long n, double (*restrict next)[n + 2], double (*restrict last)[n + 2]) {
#pragma omp parallel for
  for (long i = 1; i <= n; i++)
    for (long j = 1; j <= n; j++)
      next[i][j] = 0.25 * (last[i - 1][j] + last[i + 1][j] + last[i][j - 1] + last[i][j + 1]);
}

int main(int argc, char **argv) {
  long n = config(argv, "n"), rounds = config(argv, "rounds");
  double(*a)[n + 2] = array(n + 2, sizeof *a), (*b)[n + 2] = array(n + 2, sizeof *b);
  for (long i = 0; i < n + 2; i++)
    for (long j = 0; j < n + 2; j++) a[i][j] = b[i][j] = 1 + (i * j) % 13;

  double start = now();
  for (long round = 0; round < rounds; round++) {
    sweep(n, b, a);
    sweep(n, a, b);
  }
  double seconds = now() - start, total = 0;

  for (long i = 0; i < n + 2; i++)
    for (long j = 0; j < n + 2; j++) total += a[i][j] * a[i][j];
  report(total, seconds);
}
