// A stable, parallel merge sort of raw elements. It moves bits and never copies a value, and
// whatever a comparator answers, every element is still there afterwards.
//
// The procedures that start tasks hold no hot loop, so that those need not be able to park.

private use Comparators;

/* Fewer elements than this are not worth a task. */
param parallelSortThreshold = 8192;

private param insertionLimit = 8;

inline proc moveElement(to, from) {
  __primitive("initAt", to, __primitive("takeAt", from));
}

proc insertionSort(data, count: int, comparator) {
  for i in 1..<count {
    if !chpl_precedes(data[i], data[i - 1], comparator) then continue;
    var held = __primitive("takeAt", data + i);
    var hole = i;
    do {
      moveElement(data + hole, data + (hole - 1));
      hole -= 1;
    } while hole > 0 && chpl_precedes(held, data[hole - 1], comparator);
    __primitive("initAt", data + hole, held);
  }
}

// Choosing by arithmetic spares a branch that random data would miss half of the time.
private proc merge(in left, leftCount: int, in right, rightCount: int, in to, comparator) {
  var leftRest = leftCount, rightRest = rightCount;
  if leftRest > 0 && rightRest > 0 && chpl_precedes(right[0], left[leftRest - 1], comparator) {
    do {
      const takesRight = chpl_precedes(right[0], left[0], comparator), step = takesRight: int;
      moveElement(to, if takesRight then right else left);
      to = to + 1;
      right = right + step;
      rightRest -= step;
      left = left + (1 - step);
      leftRest -= 1 - step;
    } while leftRest > 0 && rightRest > 0;
  }
  chpl_moveElements(to, left, leftRest);
  chpl_moveElements(to + leftRest, right, rightRest);
}

/* Sorts `data`, and leaves the result there or in `spare`. */
private proc sortSerially(data, spare, count: int, endsInSpare: bool, comparator): void {
  if count <= insertionLimit {
    insertionSort(data, count, comparator);
    if endsInSpare then
      for i in 0..<count do moveElement(spare + i, data + i);
    return;
  }
  const half = count / 2;
  sortSerially(data, spare, half, !endsInSpare, comparator);
  sortSerially(data + half, spare + half, count - half, !endsInSpare, comparator);
  const (from, to) = if endsInSpare then (data, spare) else (spare, data);
  merge(from, half, from + half, count - half, to, comparator);
}

/* How many of the first `wanted` merged elements come from `left`. */
private proc shareOfLeft(left, leftCount: int, right, rightCount: int, wanted: int, comparator): int {
  var low = max(0, wanted - rightCount), high = min(wanted, leftCount);
  while low < high {
    const middle = (low + high) / 2;
    if chpl_precedes(right[wanted - middle - 1], left[middle], comparator) then high = middle;
    else low = middle + 1;
  }
  return low;
}

private proc mergeInParallel(left, leftCount: int, right, rightCount: int, to, tasks: int, comparator): void {
  if tasks == 1 {
    merge(left, leftCount, right, rightCount, to, comparator);
    return;
  }
  const wanted = (leftCount + rightCount) * (tasks / 2) / tasks;
  const fromLeft = shareOfLeft(left, leftCount, right, rightCount, wanted, comparator);
  const fromRight = wanted - fromLeft;
  cobegin {
    mergeInParallel(left, fromLeft, right, fromRight, to, tasks / 2, comparator);
    mergeInParallel(left + fromLeft, leftCount - fromLeft, right + fromRight, rightCount - fromRight,
                    to + wanted, tasks - tasks / 2, comparator);
  }
}

private proc sortInParallel(data, spare, count: int, endsInSpare: bool, tasks: int, comparator): void {
  if tasks == 1 {
    sortSerially(data, spare, count, endsInSpare, comparator);
    return;
  }
  const part = count * (tasks / 2) / tasks;
  cobegin {
    sortInParallel(data, spare, part, !endsInSpare, tasks / 2, comparator);
    sortInParallel(data + part, spare + part, count - part, !endsInSpare, tasks - tasks / 2, comparator);
  }
  const (from, to) = if endsInSpare then (data, spare) else (spare, data);
  mergeInParallel(from, part, from + part, count - part, to, tasks, comparator);
}

/* `spare` is raw memory for as many elements. */
proc mergeSort(data, spare, count: int, comparator) {
  sortInParallel(data, spare, count, false, chpl_taskCount(count / parallelSortThreshold), comparator);
}
