// An object of a built-in reduction's class is an operator.
const largest = new unmanaged MaxReduceScanOp(eltType=int);
var peak = 0;
forall n in [3, 11, 5] with (largest reduce peak) do peak reduce= n;
delete largest;
writeln(peak);
