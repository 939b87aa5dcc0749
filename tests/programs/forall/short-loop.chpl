// A short loop of straight-line code is not worth a second task; a long one is.
proc tasksFor(n: int) {
  var tasks = 0;
  forall i in 1..n with (var isFirst = true, + reduce tasks) {
    tasks += isFirst: int;
    isFirst = false;
  }
  return tasks;
}
writeln(tasksFor(100), " ", tasksFor(100000 * here.maxTaskPar) == here.maxTaskPar);
