#include "kernel.h"

int main(int argc, char **argv) {
  long n = config(argv, "n"), rounds = config(argv, "rounds");
  double *restrict a = array(n, sizeof *a), *restrict b = array(n, sizeof *b), *restrict c = array(n, sizeof *c);
  for (long i = 0; i < n; i++) {
    b[i] = (i + 1) % 7;
    c[i] = (i + 1) % 11;
  }

  double start = now(), total = 0;
  for (long round = 1; round <= rounds; round++) {
    double scale = 1.0 + round % 3;
#pragma omp parallel for
    for (long i = 0; i < n; i++) a[i] = b[i] + scale * c[i];
    total += a[round % n];
  }
  double seconds = now() - start;

  for (long i = 0; i < n; i++) total += a[i];
  report(total, seconds);
}
