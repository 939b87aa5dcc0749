// Deals the trips of a parallel loop out to its tasks.

// The iterations before this task's, and how many it has. Chunks differ by at most one.
proc chpl_chunk(trips: int, tasks: int, task: int): (int, int) {
  if tasks == 1 then return (0, trips);
  const share = __primitive("divide", trips, tasks), extra = trips - share * tasks;
  if task < extra then return (task * (share + 1), share + 1);
  return (task * share + extra, share);
}

private param mostPiecesPerTask = 32, shortTripsPerPiece = 8;

// Each task's counter has a cache line to itself.
private param spacing = 16;

private proc piecesPerTask(trips: int, tasks: int, areLong: bool): int {
  if tasks == 1 || dataParTasksPerLocale != 0 then return 1;
  const most = __primitive("divide", trips, if areLong then tasks else tasks * shortTripsPerPiece);
  return max(1, min(mostPiecesPerTask, most));
}

// Pieces shrink toward a chunk's end, so that the tasks end together. Each has one trip, and the
// last few have a share of the others that grows with the square of their number.
private inline proc growthOf(pieces: int, length: int) do return (length - pieces): real / (pieces * pieces);
private inline proc tripsInLast(few: int, growth: real) do return few + (growth * (few * few)): int;

// How many pieces were left of the owner's chunk, or else of a later one's; 0 when all are taken.
private proc takePiece(taken: chpl_ptr(int(32)), pieces: int, tasks: int, task: int, ref owner: int): int {
  do {
    const left = pieces - __primitive("atomicAdd", taken + owner * spacing, 1: int(32));
    if left > 0 then return left;
    owner = if owner + 1 == tasks then 0 else owner + 1;
  } while owner != task;
  return 0;
}

// Starts the tasks, and yields each one's chunk in it. Where any task will do, as a negative `tripCost`
// says, a chunk comes in pieces, and a task that has finished its own helps with the others'. That
// evens out unequal trips and unequal cores, and still leaves most data in the same core's cache.
iter chpl_deal(trips: int, tasks: int, tripCost: int): (int, int) {
  const pieces = if tripCost < 0 then piecesPerTask(trips, tasks, tripCost == -2) else 1;
  const taken = if pieces > 1 then chpl_allocateZeroed(int(32), tasks * spacing) else nil: chpl_ptr(int(32));
  defer if pieces > 1 then chpl_free(taken: chpl_ptr(void));
  const growth = if pieces > 1 then growthOf(pieces, __primitive("divide", trips, tasks)) else 0.0;
  coforall task in 0..<tasks {
    var owner = task;
    do {
      const left = if pieces > 1 then takePiece(taken, pieces, tasks, task, owner) else 1;
      if left == 0 then break;
      const (before, length) = chpl_chunk(trips, tasks, owner);
      const rest = if left == pieces then length else tripsInLast(left, growth);
      yield (before + length - rest, if pieces > 1 then rest - tripsInLast(left - 1, growth) else rest);
    } while pieces > 1;
  }
}
