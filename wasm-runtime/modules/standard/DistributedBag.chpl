// `distBag`: a pool of work for depth-first search, with a segment for each task of each locale.
// A task takes the newest element of its own segment or, if that is empty, the oldest of another's,
// which is likely to hold the most work. Copies of a bag are the same bag.

public use Collection;
private use ContainerSupport, LockedDeque;
private import List.list;

/* Accepted for Chapel's sake. A segment starts small, and doubles. */
config const distributedBagInitialSegmentCap: int = 1024;

config const distributedBagMaxSegmentCap: int = 1024 * 1024;

/* No task steals from a segment that has fewer elements. */
config const distributedBagWorkStealingMinElts: int = 1;

/* Where a task looks first for work to steal: anywhere, or at the next segment. */
enum victimPolicy { RAND, RING }

record distBag: serializable {
  type eltType;
  forwarding var _impl: shared DistributedBagImpl(eltType);

  proc init(type eltType, targetLocales: [] locale = Locales) {
    this.eltType = eltType;
    this._impl = new shared DistributedBagImpl(eltType, targetLocales);
  }

  proc serialize(writer, ref serializer) throws {
    const elements = new list(_impl.these());
    writeAsList(writer, serializer, elements.size, elements);
  }

  proc ref deserialize(reader, ref deserializer) throws {
    compilerError("a distBag cannot be read");
  }
}

class DistributedBagImpl: CollectionImpl(?) {
  const targetLocDom: domain(1);
  const targetLocales: [targetLocDom] locale;
  const chpl_tasksPerLocale: int;
  const chpl_segments: [0..<numLocales * chpl_tasksPerLocale] owned LockedDeque(eltType);
  var chpl_thefts: atomic uint;

  proc init(type eltType, targetLocales: [] locale = Locales) {
    super.init(eltType);
    this.targetLocDom = {0..<targetLocales.size};
    this.targetLocales = for target in targetLocales do target;
    this.chpl_tasksPerLocale = here.maxTaskPar;
    this.chpl_segments = for 1..numLocales * here.maxTaskPar do new LockedDeque(eltType, distributedBagMaxSegmentCap);
  }

  proc chpl_segmentOf(taskId: int): int {
    if taskId < 0 || taskId >= chpl_tasksPerLocale then
      halt("taskId ", taskId, " is not in 0..<here.maxTaskPar, which is 0..<", chpl_tasksPerLocale);
    return here.id * chpl_tasksPerLocale + taskId;
  }

  /* Returns false, and does nothing, if the task's segment is full. */
  proc add(elt: eltType, taskId: int): bool do return chpl_segments[chpl_segmentOf(taskId)].push(dequeEnd.back, elt);

  /* Stops at the first element that does not fit. Returns how many were added. */
  proc addBulk(elts, taskId: int): int {
    var added = 0;
    for elt in elts {
      if !add(elt, taskId) then break;
      added += 1;
    }
    return added;
  }

  /* Whether there was an element to take or to steal, and that element. */
  proc remove(taskId: int, param policy: victimPolicy = victimPolicy.RAND): (bool, eltType) {
    const own = chpl_segmentOf(taskId), count = chpl_segments.size;
    var result = chpl_segments[own].pop(dequeEnd.back);
    if result(0) then return result;
    const start = if policy == victimPolicy.RING then own + 1
                  else (chpl_mixBits(chpl_thefts.fetchAdd(1)) % count: uint): int;
    for victim in start..#count {
      result = chpl_segments[victim % count].pop(dequeEnd.front, distributedBagWorkStealingMinElts);
      if result(0) then break;
    }
    return result;
  }

  override proc getSize(): int {
    var total = 0;
    for segment in chpl_segments do total += segment.size;
    return total;
  }

  override proc clear() {
    for segment in chpl_segments do segment.clear();
  }

  override iter these(): eltType {
    for segment in chpl_segments do
      for element in segment.snapshot() do yield element;
  }

  iter these(param tag: iterKind): eltType where tag == iterKind.standalone {
    for segment in chpl_segments {
      const elements = segment.snapshot();
      forall element in elements do yield element;
    }
  }
}
