// An object of a built-in reduction's class is an operator.
const largest = new unmanaged MaxReduceScanOp(eltType=int);
var peak = 0;
forall n in [3, 11, 5] with (largest reduce peak) do peak reduce= n;
delete largest;
writeln(peak);

// A program's reduction may be of arrays.
class Either: ReduceScanOp {
  type eltType;
  var value: eltType;
  proc identity { var unset: eltType; return unset; }
  proc accumulate(flags) { value |= flags; }
  proc accumulateOntoState(ref state, flags) { state |= flags; }
  proc combine(other: borrowed Either(?)) { value |= other.value; }
  proc generate() do return value;
  proc clone() do return new unmanaged Either(eltType=eltType);
}
var isSquare: [0..4] bool;
forall n in 1..20 with (Either reduce isSquare) do isSquare[n * n % 5] = true;
writeln(isSquare);
