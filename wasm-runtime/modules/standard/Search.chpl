// Searching one-dimensional arrays. Each procedure returns whether it found the value, and the
// index where it is or, failing that, where it would go.

private use Comparators;
public use Comparators only defaultComparator, reverseComparator, DefaultComparator, ReverseComparator;

/* The array's indices within `lo..hi`, lowest first. */
private proc searched(const Data: [], lo, hi) {
  if !Data.isRectangular() || Data.rank != 1 then
    compilerError("searching needs a one-dimensional rectangular array");
  const indices = Data.dim(0)[lo..hi];
  return indices by (if indices.stride > 0 then 1 else -1);
}

private inline proc isEquivalent(const a, const b, comparator): bool do
  return !chpl_precedes(a, b, comparator) && !chpl_precedes(b, a, comparator);

private proc pastTheEnd(indices, lo) do
  return if indices.isEmpty() then lo: indices.idxType else indices.last + indices.stride: indices.idxType;

proc search(const Data: [?Dom], const val, comparator: ?rec = new defaultComparator(),
            lo = Dom.low, hi = Dom.high, sorted = false) {
  if sorted then return binarySearch(Data, val, comparator, lo, hi);
  return linearSearch(Data, val, comparator, lo, hi);
}

proc linearSearch(const Data: [?Dom], const val, comparator: ?rec = new defaultComparator(),
                  lo = Dom.low, hi = Dom.high) {
  const indices = searched(Data, lo, hi);
  for i in indices do
    if isEquivalent(Data[i], val, comparator) then return (true, i);
  return (false, hi: Dom.idxType + abs(Data.dim(0).stride): Dom.idxType);
}

/* `Data` must be sorted by the same comparator. */
proc binarySearch(const Data: [?Dom], const val, comparator: ?rec = new defaultComparator(),
                  lo = Dom.low, hi = Dom.high) {
  const indices = searched(Data, lo, hi), size = indices.size;
  var low = 0, high = size - 1;
  while low <= high {
    const middle = (low + high) / 2, i = indices.orderToIndex(middle);
    if chpl_precedes(Data[i], val, comparator) then low = middle + 1;
    else if chpl_precedes(val, Data[i], comparator) then high = middle - 1;
    else return (true, i);
  }
  return (false, if low < size then indices.orderToIndex(low) else pastTheEnd(indices, lo));
}
