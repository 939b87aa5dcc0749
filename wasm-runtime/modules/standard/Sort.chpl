// Sorting arrays and lists. Every sort is stable, so its result is the same on any number of
// threads, and takes spare memory for as many elements as it sorts.
//
// Before Chapel 2.2, `defaultComparator` and `reverseComparator` were values and not types.
// Programs that pass them as they are reach the overloads that take a type.

public use Comparators;
private use List;
private import MergeSort, RadixSort;

private proc sortElements(data, count: int, comparator) {
  if count <= 8 {
    MergeSort.insertionSort(data, count, comparator);
    return;
  }
  const spare = chpl_allocate(data[0].type, count);
  if chpl_hasRadixKey(data[0], comparator) then RadixSort.radixSort(data, spare, count, comparator);
  else MergeSort.mergeSort(data, spare, count, comparator);
  chpl_free(spare: chpl_ptr(void));
}

private proc checkSortable(const x: [], param name: string) {
  if !x.isRectangular() || x.rank != 1 then
    compilerError(name, "() needs a one-dimensional rectangular array; sorted() takes any");
}

/* The element with the `order`-th lowest index. */
private inline proc ascending(x: [], order: int) ref do
  return x.chpl_at(if x.dim(0).stride > 0 then order else x.size - 1 - order);

proc sort(ref x: [], comparator: ?rec = new defaultComparator(), param stable: bool = false) {
  checkSortable(x, "sort");
  const count = x.size;
  if count < 2 then return;
  if x.chpl_isContiguous() && x.strides == strideKind.one {
    sortElements(__primitive("address", x.chpl_at(0)), count, comparator);
  } else {
    const gathered = chpl_allocate(x.eltType, count);
    for i in 0..<count do MergeSort.moveElement(gathered + i, __primitive("address", ascending(x, i)));
    sortElements(gathered, count, comparator);
    for i in 0..<count do MergeSort.moveElement(__primitive("address", ascending(x, i)), gathered + i);
    chpl_free(gathered: chpl_ptr(void));
  }
}

/* Sorts the elements whose indices are in `region`. */
proc sort(ref x: [], comparator, region: range(?), param stable: bool = false) {
  checkSortable(x, "sort");
  sort(x[region], comparator);
}

proc sort(ref x: list(?), comparator: ?rec = new defaultComparator(), param stable: bool = false) {
  x.chpl_lock.acquire();
  const count = x.chpl_size, gathered = chpl_allocate(x.eltType, count);
  for (start, length) in x.chpl_items.stretches(count) do
    chpl_moveElements(gathered + start, x.chpl_items.place(start), length);
  sortElements(gathered, count, comparator);
  for (start, length) in x.chpl_items.stretches(count) do
    chpl_moveElements(x.chpl_items.place(start), gathered + start, length);
  chpl_free(gathered: chpl_ptr(void));
  x.chpl_lock.release();
}

proc sort(ref x, type comparator, param stable: bool = false) do sort(x, chpl_comparatorOf(comparator));

/* The formals of Chapel 2.0. Sorting takes spare memory whatever `inPlaceAlgorithm` says. */
@lastResort
proc sort(ref Data: [], comparator: ?rec = new defaultComparator(), param stable: bool = false,
          param inPlaceAlgorithm: bool = false) do
  sort(x = Data, comparator);

proc isSorted(const x: [], comparator: ?rec = new defaultComparator()): bool {
  checkSortable(x, "isSorted");
  for i in 1..<x.size do
    if chpl_precedes(ascending(x, i), ascending(x, i - 1), comparator) then return false;
  return true;
}

proc isSorted(const ref x: list(?), comparator: ?rec = new defaultComparator()): bool {
  for i in 1..<x.size do
    if chpl_precedes(x[i], x[i - 1], comparator) then return false;
  return true;
}

proc isSorted(const x, type comparator): bool do return isSorted(x, chpl_comparatorOf(comparator));

@lastResort
proc isSorted(const Data: [], comparator: ?rec = new defaultComparator()): bool do return isSorted(x = Data, comparator);

/* Copies of the values of anything iterable, in order. */
iter sorted(x, comparator: ?rec = new defaultComparator()) {
  var values: list(__primitive("yieldType", x));
  for value in x do values.pushBack(value);
  sort(values, comparator);
  for value in values do yield value;
}

iter _domain.sorted(comparator) {
  for member in Sort.sorted(this, comparator) do yield member;
}

iter sorted(x, type comparator) {
  for value in sorted(x, new comparator()) do yield value;
}
