#include <stdbool.h>
#include "kernel.h"

int main(int argc, char **argv) {
  long n = config(argv, "n"), rounds = config(argv, "rounds"), root = sqrt(n);
  bool *isPrime = array(n + 1, sizeof *isPrime);

  double start = now();
  int64_t found = 0;
  for (long round = 0; round < rounds; round++) {
#pragma omp parallel for
    for (long i = 2; i <= n; i++) isPrime[i] = true;
    for (long p = 2; p <= root; p++) {
      if (!isPrime[p]) continue;
#pragma omp parallel for
      for (long multiple = p * p; multiple <= n; multiple += p) isPrime[multiple] = false;
    }
#pragma omp parallel for reduction(+ : found)
    for (long i = 2; i <= n; i++) found += isPrime[i];
  }
  report(found, now() - start);
}
