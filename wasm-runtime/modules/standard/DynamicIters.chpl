// Iterators over a range or a domain that balance uneven work among the tasks of a `forall`.
// A domain is divided along dimension `parDim`. `numTasks = 0` means as many as a plain loop has.

/* Whom an idle task of `adaptive` takes from: one task until it is empty, from the front or from
   the tail of its part; or each task in turn. */
enum Method { Whole = 0, RoundRobin = 1, WholeTail = 2 }

config param methodStealing = Method.Whole;

/* Writes each chunk as a task takes it. */
config param debugDynamicIters = false;

private proc isDivisible(type t) param: bool do return isRangeType(t) || isDomainType(t);

// The iteration space of a leader.
record chpl_space {
  param rank: int;
  var shape: rank*int;
  var parDim: int;

  inline proc size do return shape(parDim);

  proc taskCount(numTasks: int, most: int): int {
    if numTasks < 0 then warning("'numTasks' is negative; using the default");
    return if numTasks > 0 && !chpl_getSerial() then max(1, min(numTasks, most)) else chpl_taskCount(most);
  }

  inline proc block(task: int, before: int, length: int) {
    var ordinals: rank*range;
    for param d in 0..<rank do
      ordinals(d) = if d == parDim then chpl_ordinals(before, length) else chpl_ordinals(0, shape(d));
    if debugDynamicIters then writeln("task ", task, " takes ", ordinals);
    return ordinals;
  }
}

private proc spaceOf(c, parDim: int) {
  if isDomainType(c.type) then
    if !c.isRectangular() then compilerError("only a range or a rectangular domain can be divided");
  const shape = chpl_shapeOf(c);
  if parDim < 0 || parDim >= shape.size then halt("parDim must be in 0..<", shape.size, ", not ", parDim);
  return new chpl_space(shape.size, shape, parDim);
}

/* Tasks take `chunkSize` indices at a time. */
iter dynamic(c, chunkSize: integral = 1, numTasks: int = 0, parDim: int = 0) where isDivisible(c.type) {
  for i in c do yield i;
}

iter dynamic(c, chunkSize: integral = 1, numTasks: int = 0, parDim: int = 0, param tag: iterKind)
    where tag == iterKind.leader {
  if chunkSize <= 0 then halt("chunkSize must be positive, not ", chunkSize);
  const space = spaceOf(c, parDim), length = chunkSize: int;
  const chunks = space.size / length + (space.size % length != 0): int;
  var next: atomic int;
  coforall task in 0..<space.taskCount(numTasks, chunks) {
    var chunk = next.fetchAdd(1);
    while chunk < chunks {
      yield space.block(task, chunk * length, min(length, space.size - chunk * length));
      chunk = next.fetchAdd(1);
    }
  }
}

iter dynamic(c, chunkSize: integral = 1, numTasks: int = 0, parDim: int = 0, param tag: iterKind, followThis)
    where tag == iterKind.follower {
  for i in c.these(tag, followThis) do yield i;
}

/* Each chunk is the remaining indices divided by the number of tasks. */
iter guided(c, numTasks: int = 0, parDim: int = 0) where isDivisible(c.type) {
  for i in c do yield i;
}

iter guided(c, numTasks: int = 0, parDim: int = 0, param tag: iterKind) where tag == iterKind.leader {
  const space = spaceOf(c, parDim), tasks = space.taskCount(numTasks, space.size);
  var rest = new chpl_remainder(0, space.size);
  coforall task in 0..<tasks with (ref rest) {
    while true {
      const (before, length) = rest.take(tasks, fromTail = false);
      if length == 0 then break;
      yield space.block(task, before, length);
    }
  }
}

iter guided(c, numTasks: int = 0, parDim: int = 0, param tag: iterKind, followThis)
    where tag == iterKind.follower {
  for i in c.these(tag, followThis) do yield i;
}

/* Each task halves its own equal part again and again, and then the parts of the others. */
iter adaptive(c, numTasks: int = 0, parDim: int = 0) where isDivisible(c.type) {
  for i in c do yield i;
}

iter adaptive(c, numTasks: int = 0, parDim: int = 0, param tag: iterKind) where tag == iterKind.leader {
  const space = spaceOf(c, parDim), tasks = space.taskCount(numTasks, space.size);
  var parts = for task in 0..<tasks do new chpl_remainder((...chpl_chunk(space.size, tasks, task)));
  coforall task in 0..<tasks with (ref parts) {
    var victim = task, emptyInARow = 0;
    while emptyInARow < tasks {
      const steals = victim != task;
      const (before, length) = parts[victim].take(2, steals && methodStealing == Method.WholeTail);
      if length > 0 then yield space.block(task, before, length);
      emptyInARow = if length > 0 then 0 else emptyInARow + 1;
      if length == 0 || (steals && methodStealing == Method.RoundRobin) then victim = (victim + 1) % tasks;
    }
  }
}

iter adaptive(c, numTasks: int = 0, parDim: int = 0, param tag: iterKind, followThis)
    where tag == iterKind.follower {
  for i in c.these(tag, followThis) do yield i;
}

// Ordinals that no task has taken yet.
record chpl_remainder {
  var before, length: int;
  var lock: uint(32);

  /* One in `divisor` of them, and at least one while any is left. */
  proc ref take(divisor: int, fromTail: bool): 2*int {
    const word = __primitive("address", lock): chpl_ptr(void);
    chpl_spinLock(word);
    const taken = min(length, max(1, length / divisor));
    const start = if fromTail then before + length - taken else before;
    if !fromTail then before += taken;
    length -= taken;
    chpl_spinUnlock(word);
    return (start, taken);
  }
}
