// `channel`: a first-in, first-out queue between tasks. Copies of a channel are the same channel.
//
// A task that cannot go on leaves a waiter in the channel's queue and parks. Its partner moves the
// value for it under the channel's lock and then wakes it, so a woken task never has to try again.
// `selectProcess` leaves a waiter in several channels; the first partner to claim its sleeper wins.

class ChannelError: Error {
  proc init(msg: string) {
    super.init(msg);
  }
}

enum selectOperation { recv, send }

class chpl_sleeper {
  var isClaimed: atomic bool;
  /* The case that happened, and whether it moved a value or found the channel closed. */
  var outcome: sync (int, bool);
}

class chpl_waiter {
  const sleeper: unmanaged chpl_sleeper;
  const caseIndex: int;
  /* A sender's value, or raw memory for a receiver's. */
  const place: chpl_ptr(uint(8));
  var next: unmanaged chpl_waiter?;

  // The waiter is its task's again as soon as this is done.
  proc wake(hasMoved: bool) do sleeper.outcome.writeEF((caseIndex, hasMoved));
}

record chpl_waiters {
  var head, tail: unmanaged chpl_waiter?;

  proc ref append(waiter: unmanaged chpl_waiter) {
    if head == nil then head = waiter;
    else tail!.next = waiter;
    tail = waiter;
  }

  proc ref claimFirst(): unmanaged chpl_waiter? {
    while head != nil {
      const waiter = head!;
      head = waiter.next;
      if !waiter.sleeper.isClaimed.testAndSet() then return waiter;
    }
    return nil;
  }

  proc ref withdraw(sleeper: unmanaged chpl_sleeper) {
    var rest = head;
    head = nil;
    while rest != nil {
      const waiter = rest!;
      rest = waiter.next;
      waiter.next = nil;
      if waiter.sleeper != sleeper then append(waiter);
    }
  }
}

enum chpl_attempt { moved, closed, mustWait }

// It moves values as bytes, so that one `selectProcess` can serve channels of several types.
class chpl_channelState {
  const capacity, eltSize: int;
  const buffer = chpl_alloc(chpl_byteCount(capacity, eltSize), __primitive("site")): chpl_ptr(uint(8));
  var first, count: int;
  var isClosed: bool;
  var senders, receivers: chpl_waiters;
  var isLocked: sync bool;

  proc deinit() do chpl_free(buffer: chpl_ptr(void));

  proc lock() do isLocked.writeEF(true);
  proc unlock() { isLocked.readFE(); }
  proc slot(order: int) do return buffer + (first + order) % capacity * eltSize;
  proc move(to, from) do __primitive("copy", to, from, eltSize);

  proc waiters(operation: selectOperation) ref {
    if operation == selectOperation.send then return senders;
    return receivers;
  }

  proc attempt(operation: selectOperation, place: chpl_ptr(uint(8))): chpl_attempt do
    return if operation == selectOperation.send then trySend(place) else tryReceive(place);

  proc trySend(place: chpl_ptr(uint(8))): chpl_attempt {
    if isClosed then return chpl_attempt.closed;
    if const receiver = receivers.claimFirst() {
      move(receiver.place, place);
      receiver.wake(true);
      return chpl_attempt.moved;
    }
    if count == capacity then return chpl_attempt.mustWait;
    move(slot(count), place);
    count += 1;
    return chpl_attempt.moved;
  }

  proc tryReceive(place: chpl_ptr(uint(8))): chpl_attempt {
    const sender = senders.claimFirst();
    if count > 0 {
      move(place, slot(0));
      first = (first + 1) % capacity;
      if sender == nil then count -= 1;
      else move(slot(count - 1), sender!.place);
    } else if sender != nil {
      move(place, sender!.place);
    } else {
      return if isClosed then chpl_attempt.closed else chpl_attempt.mustWait;
    }
    if sender != nil then sender!.wake(true);
    return chpl_attempt.moved;
  }

  /* Whether the value moved; if not, the channel is closed. */
  proc transfer(operation: selectOperation, place: chpl_ptr(uint(8))): bool {
    lock();
    const result = attempt(operation, place);
    if result != chpl_attempt.mustWait {
      unlock();
      return result == chpl_attempt.moved;
    }
    const sleeper = new unmanaged chpl_sleeper(), waiter = new unmanaged chpl_waiter(sleeper, 0, place);
    defer delete waiter, sleeper;
    waiters(operation).append(waiter);
    unlock();
    const (_, hasMoved) = sleeper.outcome.readFE();
    settle();
    return hasMoved;
  }

  /* A partner wakes a task while it holds the lock, so after this it is done with the sleeper. */
  proc settle() {
    lock();
    unlock();
  }
}

class chpl_typedChannelState: chpl_channelState {
  type eltType;

  proc init(type eltType, capacity: int) {
    super.init(capacity, __primitive("sizeOf", eltType));
    this.eltType = eltType;
  }

  proc deinit() {
    for order in 0..<count do __primitive("deinitAt", slot(order): chpl_ptr(eltType));
  }
}

private proc sentToClosed() do return new ChannelError("Sending on a closed channel");

record channel {
  type eltType;
  var chpl_state: shared chpl_typedChannelState(eltType);

  /* With `size` 0, a sender waits for its receiver. */
  proc init(type eltType, size: int = 0) {
    if size < 0 then halt("a channel's size cannot be negative: ", size);
    this.eltType = eltType;
    this.chpl_state = new shared chpl_typedChannelState(eltType, size);
  }

  proc send(in val: eltType) throws {
    const place = chpl_allocate(eltType, 1);
    defer chpl_free(place: chpl_ptr(void));
    __primitive("initAt", place, val);
    if chpl_state.transfer(selectOperation.send, place: chpl_ptr(uint(8))) then return;
    __primitive("deinitAt", place);
    throw sentToClosed();
  }

  /* Returns false once the channel is closed and empty. */
  proc recv(out val: eltType): bool {
    const place = chpl_allocate(eltType, 1);
    defer chpl_free(place: chpl_ptr(void));
    const hasMoved = chpl_state.transfer(selectOperation.recv, place: chpl_ptr(uint(8)));
    if hasMoved {
      val = __primitive("takeAt", place);
    } else {
      var initial: eltType;
      val = initial;
    }
    return hasMoved;
  }

  /* Keeps every other operation on the channel waiting until `unlock`. */
  proc lock() do chpl_state.lock();
  proc unlock() do chpl_state.unlock();

  /* Values that were already sent can still be received. */
  proc close() throws {
    const state = chpl_state.borrow();
    state.lock();
    defer state.unlock();
    if state.isClosed then throw new ChannelError("Trying to close a closed channel");
    state.isClosed = true;
    for operation in selectOperation do
      while const waiter = state.waiters(operation).claimFirst() do waiter.wake(false);
  }

  /* Receives until the channel is closed and empty. */
  iter these(): eltType {
    const place = chpl_allocate(eltType, 1);
    defer chpl_free(place: chpl_ptr(void));
    while chpl_state.transfer(selectOperation.recv, place: chpl_ptr(uint(8))) do
      yield __primitive("takeAt", place);
  }
}

// Waiting for the first of several operations

class SelectBaseClass {
  const chpl_state: shared chpl_channelState;
  const chpl_operation: selectOperation;
  const chpl_id: int;
  const chpl_place = chpl_allocate(uint(8), chpl_state.eltSize);

  proc deinit() do chpl_free(chpl_place: chpl_ptr(void));
  proc chpl_address: uint do return (chpl_state.borrow(): unmanaged): chpl_ptr(void): uint;
  proc chpl_prepare() {}
  proc chpl_finish(hasMoved: bool) {}
}

/* Sends a copy of `value`, or receives into it. `value` must outlive the case. */
class SelectCase: SelectBaseClass {
  type eltType;
  const chpl_value: chpl_ptr(eltType);

  proc init(ref value, chan: channel(?), operation: selectOperation, caseId: int) {
    if value.type != chan.eltType then
      compilerError("a case on a channel of '", chan.eltType: string, "' needs a variable of that type");
    super.init(chan.chpl_state, operation, caseId);
    this.eltType = chan.eltType;
    this.chpl_value = __primitive("address", value);
  }

  override proc chpl_prepare() {
    if chpl_operation == selectOperation.send then
      __primitive("initAt", chpl_place: chpl_ptr(eltType), chpl_value[0]);
  }

  override proc chpl_finish(hasMoved: bool) {
    const place = chpl_place: chpl_ptr(eltType);
    if chpl_operation == selectOperation.recv && hasMoved then chpl_value[0] = __primitive("takeAt", place);
    if chpl_operation == selectOperation.send && !hasMoved then __primitive("deinitAt", place);
  }
}

/* Each channel once, by address: tasks that lock in one order cannot deadlock. */
private iter channelsOf(cases: []) {
  var above = 0: uint;
  while true {
    var next: borrowed SelectBaseClass?;
    for each in cases do
      if each.chpl_address > above && (next == nil || each.chpl_address < next!.chpl_address) then
        next = each.borrow();
    if next == nil then return;
    above = next!.chpl_address;
    yield next!.chpl_state.borrow();
  }
}

private var selections: atomic int;

/* Does one of the cases, and returns its id. With `default` it returns -1 rather than wait. */
proc selectProcess(cases: [] shared SelectBaseClass, default: bool = false): int throws {
  const count = cases.size, start = selections.fetchAdd(1);
  var chosen = -1, hasMoved = false;
  for each in cases do each.chpl_prepare();
  for state in channelsOf(cases) do state.lock();
  // The first case tried changes from call to call, so that a busy channel starves no other.
  for k in 0..<count {
    const order = (chpl_mixBits(start: uint) % count: uint + k: uint): int % count;
    const each = cases.chpl_at(order).borrow();
    const result = each.chpl_state.attempt(each.chpl_operation, each.chpl_place);
    if result == chpl_attempt.mustWait then continue;
    (chosen, hasMoved) = (order, result == chpl_attempt.moved);
    break;
  }
  if chosen < 0 && !default then (chosen, hasMoved) = awaitAny(cases);
  for state in channelsOf(cases) do state.unlock();
  for order in 0..<count do cases.chpl_at(order).chpl_finish(order == chosen && hasMoved);
  if chosen < 0 then return -1;
  if !hasMoved && cases.chpl_at(chosen).chpl_operation == selectOperation.send then throw sentToClosed();
  return cases.chpl_at(chosen).chpl_id;
}

/* The channels are locked before and after, and not meanwhile. */
private proc awaitAny(cases: []): (int, bool) {
  const sleeper = new unmanaged chpl_sleeper();
  const waiters = for (each, order) in zip(cases, 0..) do new unmanaged chpl_waiter(sleeper, order, each.chpl_place);
  for (each, waiter) in zip(cases, waiters) do each.chpl_state.waiters(each.chpl_operation).append(waiter);
  for state in channelsOf(cases) do state.unlock();
  const outcome = sleeper.outcome.readFE();
  for state in channelsOf(cases) do state.lock();
  for each in cases do each.chpl_state.waiters(each.chpl_operation).withdraw(sleeper);
  for waiter in waiters do delete waiter;
  delete sleeper;
  return outcome;
}
