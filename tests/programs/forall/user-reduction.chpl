class SumOfSquares: ReduceScanOp {
  type eltType;
  var value: eltType;
  proc identity do return 0: eltType;
  proc accumulate(x) { value += x * x; }
  proc combine(other) { value += other.value; }
  proc generate() do return value;
  proc clone() do return new unmanaged SumOfSquares(eltType = eltType);
}
writeln(SumOfSquares reduce (1..100), " | ", SumOfSquares scan [1.0, 2.0, 3.0]);

class Longest: ReduceScanOp {
  type eltType;
  var value: eltType;
  proc identity do return "";
  proc accumulateOntoState(ref state, x) { if x.size > state.size then state = x; }
  proc accumulate(x) { accumulateOntoState(value, x); }
  proc combine(other) { accumulate(other.value); }
  proc generate() do return value;
  proc clone() do return new unmanaged Longest(eltType = eltType);
}
var word = "to";
forall w in ["a", "three", "four"] with (Longest reduce word) do word reduce= w;
writeln(word);
