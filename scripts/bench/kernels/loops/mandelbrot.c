#include "kernel.h"

static int64_t escapeTime(double cx, double cy, int64_t limit) {
  double x = 0, y = 0;
  int64_t steps = 0;
  while (steps < limit && x * x + y * y <= 4.0) {
    double nextX = x * x - y * y + cx;
    y = 2.0 * x * y + cy;
    x = nextX;
    steps++;
  }
  return steps;
}

int main(int argc, char **argv) {
  long n = config(argv, "n"), limit = config(argv, "limit");
  int64_t(*image)[n] = array(n, sizeof *image), total = 0;

  double start = now();
#pragma omp parallel for
  for (long row = 0; row < n; row++)
    for (long column = 0; column < n; column++)
      image[row][column] = escapeTime(2.0 * column / n - 1.5, 2.0 * row / n - 1.0, limit);
  double seconds = now() - start;

  for (long row = 0; row < n; row++)
    for (long column = 0; column < n; column++) total += image[row][column];
  report(total, seconds);
}
