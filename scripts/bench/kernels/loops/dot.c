#include "kernel.h"

int main(int argc, char **argv) {
  long n = config(argv, "n"), rounds = config(argv, "rounds");
  double *a = array(n, sizeof *a), *b = array(n, sizeof *b);
  for (long i = 0; i < n; i++) {
    a[i] = (i + 1) % 7;
    b[i] = (i + 1) % 11;
  }

  double start = now(), total = 0;
  for (long round = 1; round <= rounds; round++) {
    a[round % n] += 1.0;
    double sum = 0;
    PARALLEL_SUM(sum)
    for (long i = 0; i < n; i++) sum += a[i] * b[i];
    total += sum;
  }
  report(total, now() - start);
}
