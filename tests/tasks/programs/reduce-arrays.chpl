// Reduce intents work on arrays and with a program's own operator.
class Longest: ReduceScanOp {
  type eltType;
  var value: eltType;
  proc identity do return "";
  proc accumulate(x) { accumulateOntoState(value, x); }
  proc accumulateOntoState(ref state, x) { if x.size > state.size then state = x; }
  proc combine(other) { accumulate(other.value); }
  proc generate() do return value;
  proc clone() do return new unmanaged Longest(eltType);
}
var counts: [0..2] int, word = "ab";
forall i in 1..30 with (+ reduce counts) do counts[i % 3] += 1;
coforall i in 1..4 with (Longest reduce word) do word reduce= "x" * i;
writeln(counts, " ", word);
