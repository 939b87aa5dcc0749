// A last-in, first-out stack for any number of tasks. It takes a lock, despite its name.

private use LockedDeque;
public use EpochTokens;

class LockFreeStack {
  type objType;
  const chpl_items = new LockedDeque(chpl_optional(objType));

  proc init(type objType) {
    this.objType = objType;
  }

  proc objTypeOpt type do return chpl_optional(objType);
  proc getToken(): owned TokenWrapper do return new TokenWrapper();
  proc tryReclaim() {}

  proc push(in newObj: objType, tok: borrowed TokenWrapper? = nil) {
    chpl_items.push(dequeEnd.back, newObj);
  }

  /* Whether there was an element, and that element. */
  proc pop(tok: borrowed TokenWrapper? = nil): (bool, objTypeOpt) do return chpl_items.pop(dequeEnd.back);

  iter drain(): objTypeOpt {
    for element in chpl_items.drain(dequeEnd.back) do yield element;
  }

  iter drain(param tag: iterKind): objTypeOpt where tag == iterKind.standalone {
    forall element in chpl_items.drain(dequeEnd.back) do yield element;
  }
}
