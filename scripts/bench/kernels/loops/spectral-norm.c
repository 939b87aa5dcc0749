#include "kernel.h"

static double entry(int64_t i, int64_t j) { return 1.0 / ((i + j) * (i + j + 1) / 2 + i + 1); }

static void multiplyByGram(long n, double *product, const double *v) {
  double *half = array(n, sizeof *half);
#pragma omp parallel for
  for (long i = 0; i < n; i++) {
    double sum = 0;
    SERIAL_SUM(sum)
    for (long j = 0; j < n; j++) sum += entry(i, j) * v[j];
    half[i] = sum;
  }
#pragma omp parallel for
  for (long i = 0; i < n; i++) {
    double sum = 0;
    SERIAL_SUM(sum)
    for (long j = 0; j < n; j++) sum += entry(j, i) * half[j];
    product[i] = sum;
  }
  free(half);
}

int main(int argc, char **argv) {
  long n = config(argv, "n"), rounds = config(argv, "rounds");
  double *u = array(n, sizeof *u), *v = array(n, sizeof *v);
  for (long i = 0; i < n; i++) u[i] = v[i] = 1.0;

  double start = now();
  for (long round = 0; round < rounds; round++) {
    multiplyByGram(n, v, u);
    multiplyByGram(n, u, v);
  }
  double seconds = now() - start, uv = 0, vv = 0;

  for (long i = 0; i < n; i++) {
    uv += u[i] * v[i];
    vv += v[i] * v[i];
  }
  report(sqrt(uv / vv), seconds);
}
