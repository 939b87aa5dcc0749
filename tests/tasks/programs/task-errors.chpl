// Errors of tasks arrive at the join as one flat TaskErrors.
proc count(errors) { var n = 0; for errors do n += 1; return n; }
try { coforall i in 1..3 do coforall j in 1..2 do throw new Error("x"); }
catch e: TaskErrors { writeln(count(e)); }
var finished: atomic bool;
try { sync { begin { currentTask.yieldExecution(); finished.write(true); } throw new Error("body"); } }
catch e: TaskErrors { writeln(count(e), " ", finished.read()); }
try { forall i in 1..100 do if i == 7 then throw new IllegalArgumentError("seven"); }
catch e: TaskErrors { writeln(e.contains(IllegalArgumentError)); }
