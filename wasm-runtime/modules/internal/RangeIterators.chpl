// Iteration over ranges. Every loop is one counted loop, so zippered ones can be fused, and a
// range may end at the limit of its index type.

inline proc range.chpl_checkIterable() {
  if !chpl_isFinite() {
    if bounds == boundKind.neither then compilerError("iteration over a range with no bounds");
    if !chpl_hasStart() then halt("iteration over range that has no first index");
  }
}

iter range.these() {
  if bounds != boundKind.both then chpl_checkIterable();
  for position in __primitive("counted", _span.first(strides), _span.step(strides),
                              _span.count(strides)) do
    yield chpl_toIndex(idxType, position);
  if bounds != boundKind.both && idxType != int && idxType != uint && !chpl_isFinite() then
    halt("Loop over unbounded range surpassed representable values");
}

proc range.chpl_parallelSize(): int {
  if !chpl_isFinite() then
    compilerError("parallel iteration is not supported over unbounded ranges");
  return chpl_tripCount(_span.count(strides));
}

iter range.these(param tag: iterKind, chpl_tripCost: int = 0) where tag == iterKind.standalone {
  const trips = chpl_parallelSize(), tasks = chpl_taskCount(trips, chpl_tripCost);
  const start = _span.first(strides), step = _span.step(strides);
  for (before, length) in chpl_deal(trips, tasks, chpl_tripCost) {
    foreach position in __primitive("counted", start + before * step,
                                    if strides == strideKind.one then 1 else step, length) do
      yield chpl_toIndex(idxType, position);
  }
}

iter range.these(param tag: iterKind, chpl_tripCost: int = 0) where tag == iterKind.leader {
  const trips = chpl_parallelSize(), tasks = chpl_taskCount(trips, chpl_tripCost);
  for (before, length) in chpl_deal(trips, tasks, chpl_tripCost) do yield (chpl_ordinals(before, length),);
}

iter range.these(param tag: iterKind, followThis) where tag == iterKind.follower {
  if bounds != boundKind.both then chpl_checkIterable();
  chpl_checkFollowThis(followThis.type, 1);
  const run = chpl_follow(_span.first(strides), _span.step(strides), _span.count(strides),
                          followThis(0));
  param isUnit = strides == strideKind.one && followThis(0).strides == strideKind.one;
  foreach position in __primitive("counted", run.first, if isUnit then 1 else run.step,
                                  run.count) do
    yield chpl_toIndex(idxType, position);
}
