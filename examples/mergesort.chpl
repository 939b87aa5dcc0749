// Divide and conquer with `cobegin`. Below the cutoff, `serial` keeps the halves in one task.
config const n = 100_000, cutoff = 2048;

proc mergeSort(ref values: [] int, ref scratch: [] int, low: int, high: int) {
  if low >= high then return;
  const middle = (low + high) / 2;
  serial high - low < cutoff do cobegin {
    mergeSort(values, scratch, low, middle);
    mergeSort(values, scratch, middle + 1, high);
  }

  var (left, right) = (low, middle + 1);
  for k in low..high {
    const takesLeft = right > high || (left <= middle && values[left] <= values[right]);
    scratch[k] = values[if takesLeft then left else right];
    if takesLeft then left += 1; else right += 1;
  }
  values[low..high] = scratch[low..high];
}

var values = [i in 0..<n] i * 7919 % n;
var scratch: [0..<n] int;
mergeSort(values, scratch, 0, n - 1);

const isSorted = && reduce [i in 1..<n] values[i - 1] <= values[i];
writeln(if isSorted then "Sorted " else "Failed to sort ", n, " numbers: ", values[0..4], " ... ", values[n - 1]);
