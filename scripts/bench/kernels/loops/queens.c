#include "kernel.h"

static int64_t placements(int64_t board, int64_t columns, int64_t left, int64_t right) {
  if (columns == board) return 1;
  int64_t free = board & ~(columns | left | right), count = 0;
  while (free != 0) {
    int64_t queen = free & -free;
    free ^= queen;
    count += placements(board, columns | queen, (left | queen) << 1, (right | queen) >> 1);
  }
  return count;
}

int main(int argc, char **argv) {
  long n = config(argv, "n");

  double start = now();
  int64_t total = 0;
#pragma omp parallel for reduction(+ : total)
  for (long column = 0; column < n; column++) {
    int64_t queen = INT64_C(1) << column;
    total += placements((INT64_C(1) << n) - 1, queen, queen << 1, queen >> 1);
  }
  report(total, now() - start);
}
