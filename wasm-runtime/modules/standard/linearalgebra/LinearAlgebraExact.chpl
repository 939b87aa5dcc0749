// The determinant of integers, by Bareiss's elimination, in which every division is exact.

private use BigInteger;

proc exactDeterminant(const A: []): A.eltType {
  const n = A.dim(0).size;
  var minors: [0..<n, 0..<n] bigint, last: bigint = 1, sign = 1;
  for (minor, x) in zip(minors, A) do minor = x;
  for k in 0..<n {
    var pivot = k;
    while pivot < n && minors[pivot, k] == 0 do pivot += 1;
    if pivot == n then return 0;
    if pivot != k {
      for j in k..<n do minors[k, j] <=> minors[pivot, j];
      sign = -sign;
    }
    for i in k + 1..<n do
      for j in k + 1..<n do minors[i, j] = (minors[i, j] * minors[k, k] - minors[i, k] * minors[k, j]) / last;
    last = minors[k, k];
  }
  last *= sign;
  if !last.fitsInto(A.eltType) then halt("the determinant, ", last, ", does not fit in " + A.eltType: string);
  return last: A.eltType;
}
