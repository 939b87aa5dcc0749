// Deals the trips of a parallel loop out to its tasks.

// The iterations before this task's, and how many it has. Chunks differ by at most one.
proc chpl_chunk(trips: int, tasks: int, task: int): (int, int) {
  if tasks == 1 then return (0, trips);
  const share = __primitive("divide", trips, tasks), extra = trips - share * tasks;
  if task < extra then return (task * (share + 1), share + 1);
  return (task * share + extra, share);
}

private param mostPiecesPerTask = 64;

// Each task's counter has a cache line to itself.
private param spacing = 16;

// About twice the root of a chunk's length, so that taking them costs little beside their trips.
private proc piecesPerTask(trips: int, tasks: int): int {
  if tasks == 1 || dataParTasksPerLocale != 0 then return 1;
  const shortest = __primitive("divide", trips, tasks);
  return min(shortest, min(mostPiecesPerTask, 2 * __primitive("sqrt", shortest: real): int));
}

// How many of a chunk's trips are in its last few pieces. They shrink, so that the tasks end together.
private proc tripsInLast(few: int, pieces: int, length: int): int {
  if few == pieces then return length;
  return few + ((length - pieces): real * (few * few) / (pieces * pieces)): int;
}

// The next piece of the owner's chunk, or else of a later one's. It is empty when all are taken.
private proc takePiece(taken: chpl_ptr(int(32)), pieces: int, trips: int, tasks: int, task: int,
                       ref owner: int): (int, int) {
  do {
    const left = pieces - __primitive("atomicAdd", taken + owner * spacing, 1: int(32));
    if left > 0 {
      const (before, length) = chpl_chunk(trips, tasks, owner);
      const rest = tripsInLast(left, pieces, length);
      return (before + length - rest, rest - tripsInLast(left - 1, pieces, length));
    }
    owner = if owner + 1 == tasks then 0 else owner + 1;
  } while owner != task;
  return (0, 0);
}

// Starts the tasks, and yields each one's chunk in it. Where any task will do, as a `tripCost` of -1
// says, a chunk comes in pieces, and a task that has finished its own helps with the others'. That
// evens out unequal trips and unequal cores, and still leaves most data in the same core's cache.
iter chpl_deal(trips: int, tasks: int, tripCost: int): (int, int) {
  const pieces = if tripCost < 0 then piecesPerTask(trips, tasks) else 1;
  const taken = if pieces > 1 then chpl_allocateZeroed(int(32), tasks * spacing) else nil: chpl_ptr(int(32));
  defer if pieces > 1 then chpl_free(taken: chpl_ptr(void));
  coforall task in 0..<tasks {
    var owner = task;
    do {
      const (before, length) = if pieces > 1 then takePiece(taken, pieces, trips, tasks, task, owner)
                               else chpl_chunk(trips, tasks, task);
      if pieces > 1 && length == 0 then break;
      yield (before, length);
    } while pieces > 1;
  }
}
