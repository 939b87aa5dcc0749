// A growing run of plain values, with no checks. It is far less code to compile than a `list`.

@noCopy
record vector {
  type eltType;
  var items: chpl_ptr(eltType);
  var size: int;
  var capacity: int;

  proc deinit() do chpl_free(items: chpl_ptr(void));

  inline proc this(i: int) ref do return items[i];

  proc ref grow(least: int) {
    capacity = 2 * least + 14;
    chpl_resizeBlock(items, capacity);
  }

  /* Returns the new item's index. */
  inline proc ref push(in item: eltType): int {
    if size == capacity then this.grow(size + 1);
    items[size] = item;
    size += 1;
    return size - 1;
  }

  inline proc ref pop(): eltType {
    size -= 1;
    return items[size];
  }

  proc ref fill(count: int, item: eltType) {
    if count > capacity then this.grow(count);
    size = count;
    for i in 0..<count do items[i] = item;
  }
}

/* One copy of `push`, for code that is not hot. */
proc append(ref numbers: vector(int), number: int) do numbers.push(number);

/* Shell's sort, which is short, and quick on input that is nearly in order. */
proc sortNumbers(ref numbers: vector(int)) {
  var gap = 1;
  while 9 * gap < numbers.size do gap = 3 * gap + 1;
  while gap > 0 {
    for i in gap..<numbers.size {
      const moved = numbers[i];
      var k = i;
      while k >= gap && numbers[k - gap] > moved {
        numbers[k] = numbers[k - gap];
        k -= gap;
      }
      numbers[k] = moved;
    }
    gap /= 3;
  }
}

/* The index of the last of `count` sorted numbers that is at most `limit`, or -1. */
proc lastAtMost(numbers: chpl_ptr(int), count: int, limit: int): int {
  var low = 0;
  var high = count;
  while low < high {
    const middle = (low + high) >> 1;
    if numbers[middle] <= limit then low = middle + 1; else high = middle;
  }
  return low - 1;
}
