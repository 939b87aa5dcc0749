use Reflection;
proc twice(x: int) do return 2 * x;
record counter {
  proc bump(step: int) {}
  proc type make() {}
}
var c: counter;
writeln(canResolve("twice", 1), " ", canResolve("twice", "one"), " ", canResolve("absent"), " ", canResolve("+", 1, 2.0));
writeln(canResolveMethod(c, "bump", 1), " ", canResolveMethod(c, "bump"), " ", canResolveTypeMethod(counter, "make"));

proc report() {
  param line = getLineNumber();
  writeln(getModuleName(), ".", getRoutineName(), " ", line, " ", getLineNumber(), " ", getFileName().endsWith("calls.chpl"));
}
report();
