#include "kernel.h"

#ifdef USE_BLAS
#include <cblas.h>
#endif

static void multiply(long n, double (*restrict c)[n], double (*restrict a)[n], double (*restrict b)[n]) {
#ifdef USE_BLAS
  cblas_dgemm(CblasRowMajor, CblasNoTrans, CblasNoTrans, n, n, n, 1, *a, n, *b, n, 1, *c, n);
#else
#pragma omp parallel for
  for (long i = 0; i < n; i++)
    for (long k = 0; k < n; k++)
      for (long j = 0; j < n; j++) c[i][j] += a[i][k] * b[k][j];
#endif
}

int main(int argc, char **argv) {
  long n = config(argv, "n"), rounds = config(argv, "rounds");
  double(*a)[n] = array(n, sizeof *a), (*b)[n] = array(n, sizeof *b), (*c)[n] = array(n, sizeof *c);
  for (long i = 1; i <= n; i++)
    for (long j = 1; j <= n; j++) {
      a[i - 1][j - 1] = (i + 2 * j) % 5;
      b[i - 1][j - 1] = (3 * i + j) % 7;
    }

  double start = now();
  for (long round = 0; round < rounds; round++) multiply(n, c, a, b);
  double seconds = now() - start, total = 0;

  for (long i = 0; i < n; i++)
    for (long j = 0; j < n; j++) total += c[i][j] * a[i][j];
  report(total, seconds);
}
