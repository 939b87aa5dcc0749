// A stable, parallel radix sort of raw elements whose order is that of one unsigned key.
//
// It takes the most significant digit first, so after one pass over memory the buckets fit in the
// cache. A digit is cut from the range that the keys really span, so small keys cost no empty passes.

private use Comparators, MergeSort;

private param insertionLimit = 24, widestDigit = 12;

private inline proc bitLength(x: uint): int do return 64 - __primitive("clz", x): int;

record digit {
  var lowest: uint;
  var shift: int;
  var buckets: int;

  proc init(lowest: uint, highest: uint, count: int) {
    const width = min(widestDigit, bitLength(count: uint));
    this.lowest = lowest;
    this.shift = max(0, bitLength(highest - lowest) - width);
    this.buckets = ((highest - lowest) >> shift): int + 1;
  }

  // Clamped, so that a `key` method that changes its answer cannot reach outside the counts.
  inline proc of(const x, comparator): int {
    const bucket = (chpl_radixKey(x, comparator) - lowest) >> shift;
    if comparator.type == defaultComparator then return bucket: int;
    else return min(bucket, (buckets - 1): uint): int;
  }
}

private proc keyRange(data, count: int, comparator): 2*uint {
  var lowest = max(uint), highest = 0: uint;
  for i in 0..<count {
    const key = chpl_radixKey(data[i], comparator);
    lowest = min(lowest, key);
    highest = max(highest, key);
  }
  return (lowest, highest);
}

private proc countDigits(data, count: int, in cut: digit, counts: chpl_ptr(uint(32)), comparator) {
  for i in 0..<count do counts[cut.of(data[i], comparator)] += 1;
}

/* Turns one row of counts for each task into the places where that task starts in each bucket. */
private proc placeBuckets(counts: chpl_ptr(uint(32)), buckets: int, tasks: int) {
  var start = 0: uint(32);
  for bucket in 0..<buckets do
    for task in 0..<tasks {
      const size = counts[task * buckets + bucket];
      counts[task * buckets + bucket] = start;
      start += size;
    }
}

/* Afterwards each cursor is where its task's share of the bucket ends. */
private proc scatter(from, count: int, to, in cut: digit, cursors: chpl_ptr(uint(32)), comparator) {
  for i in 0..<count {
    const cursor = cursors + cut.of(from[i], comparator), place = cursor[0];
    moveElement(to + place: int, from + i);
    cursor[0] = place + 1;
  }
}

private proc sortSerially(data, spare, count: int, comparator): void {
  if count <= insertionLimit {
    insertionSort(data, count, comparator);
    return;
  }
  const (lowest, highest) = keyRange(data, count, comparator);
  if lowest == highest then return;
  const cut = new digit(lowest, highest, count), ends = chpl_allocateZeroed(uint(32), cut.buckets);
  defer chpl_free(ends: chpl_ptr(void));
  countDigits(data, count, cut, ends, comparator);
  placeBuckets(ends, cut.buckets, 1);
  scatter(data, count, spare, cut, ends, comparator);
  chpl_moveElements(data, spare, count);
  if cut.shift == 0 then return;
  // Neighbouring small buckets share one insertion sort, in which no element goes far.
  var start = 0, unsorted = 0;
  for bucket in 0..<cut.buckets {
    const end = ends[bucket]: int;
    if end - start > insertionLimit {
      insertionSort(data + unsorted, start - unsorted, comparator);
      sortSerially(data + start, spare + start, end - start, comparator);
      unsorted = end;
    }
    start = end;
  }
  insertionSort(data + unsorted, count - unsorted, comparator);
}

/* `spare` is raw memory for as many elements. */
proc radixSort(data, spare, count: int, comparator): void {
  const tasks = chpl_taskCount(count / (4 * parallelSortThreshold));
  if tasks == 1 {
    sortSerially(data, spare, count, comparator);
    return;
  }

  var lowest = max(uint), highest = 0: uint;
  coforall task in 0..<tasks with (min reduce lowest, max reduce highest) {
    const (before, length) = chpl_chunk(count, tasks, task);
    (lowest, highest) = keyRange(data + before, length, comparator);
  }
  if lowest == highest then return;

  const cut = new digit(lowest, highest, count);
  const counts = chpl_allocateZeroed(uint(32), tasks * cut.buckets);
  defer chpl_free(counts: chpl_ptr(void));
  coforall task in 0..<tasks {
    const (before, length) = chpl_chunk(count, tasks, task);
    countDigits(data + before, length, cut, counts + task * cut.buckets, comparator);
  }
  placeBuckets(counts, cut.buckets, tasks);
  coforall task in 0..<tasks {
    const (before, length) = chpl_chunk(count, tasks, task);
    scatter(data + before, length, spare, cut, counts + task * cut.buckets, comparator);
  }

  // A bucket too large for one task's share is left for all of them to sort together.
  const ends = counts + (tasks - 1) * cut.buckets, share = count / (2 * tasks);
  var next: atomic int;
  coforall 1..tasks {
    for 1..cut.buckets {
      const bucket = next.fetchAdd(1);
      if bucket >= cut.buckets then break;
      const (start, size) = extent(ends, bucket);
      chpl_moveElements(data + start, spare + start, size);
      if cut.shift > 0 && size <= share then sortSerially(data + start, spare + start, size, comparator);
    }
  }
  if cut.shift == 0 then return;
  for bucket in 0..<cut.buckets {
    const (start, size) = extent(ends, bucket);
    if size > share then radixSort(data + start, spare + start, size, comparator);
  }
}

private inline proc extent(ends: chpl_ptr(uint(32)), bucket: int): 2*int {
  const start = if bucket == 0 then 0 else ends[bucket - 1]: int;
  return (start, ends[bucket]: int - start);
}
