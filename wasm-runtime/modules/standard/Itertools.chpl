// Iterators after those of Python's itertools. `times = 0` means without end, which suits a serial
// loop that breaks, or a parallel one that another iterator leads.

private use ContainerSupport;

private proc checkFinite(times) throws {
  if times == 0 then throw new IllegalArgumentError("infinite iteration not supported for parallel loops");
}

/* Yields `arg` again and again. */
iter repeat(arg, times = 0) {
  if times == 0 then while true do yield arg;
  for 1..times do yield arg;
}

iter repeat(param tag: iterKind, arg, times = 0) throws where tag == iterKind.leader {
  checkFinite(times);
  for chunk in ordinalChunks(max(times, 0), 0, tag) do yield chunk;
}

iter repeat(param tag: iterKind, arg, times = 0, followThis) where tag == iterKind.follower {
  const run = followedOrdinals(followThis, if times == 0 then max(int) else times);
  for 1..run.count do yield arg;
}

/* Yields the elements of `arg`, all of them `times` times over. */
iter cycle(arg, times = 0) {
  var round = 0;
  while times == 0 || round < times {
    var isEmpty = true;
    for element in arg {
      isEmpty = false;
      yield element;
    }
    if isEmpty then break;
    round += 1;
  }
}

iter cycle(param tag: iterKind, arg, times = 0) throws where tag == iterKind.leader {
  checkFinite(times);
  for chunk in ordinalChunks(arg.size * max(times, 0), 0, tag) do yield chunk;
}

iter cycle(param tag: iterKind, arg, times = 0, followThis) where tag == iterKind.follower {
  const elements = for element in arg do element;
  const size = elements.size;
  const run = followedOrdinals(followThis, if times == 0 && size > 0 then max(int) else size * times);
  for i in __primitive("counted", run.first, run.step, run.count) do yield elements.chpl_at(i % size);
}

enum operations { add, subtract, multiply, divide, bitwiseAnd, bitwiseOr, bitwiseXor }

private proc combine(ref total, const next, operation: operations) throws {
  if operation == operations.add then total += next;
  else if operation == operations.subtract then total -= next;
  else if operation == operations.multiply then total *= next;
  else if operation == operations.divide then total /= next;
  else if !isIntegralType(total.type) then
    throw new IllegalArgumentError("bitwise operations need integers, not '" + total.type: string + "'");
  else if operation == operations.bitwiseAnd then total &= next;
  else if operation == operations.bitwiseOr then total |= next;
  else total ^= next;
}

/* The first element, and then the result so far combined with each next one. */
iter accumulate(arg, operation: operations) throws {
  var total: __primitive("yieldType", arg), isFirst = true;
  for element in arg {
    if isFirst then total = element;
    else combine(total, element, operation);
    isFirst = false;
    yield total;
  }
}
