// The environment variables: those that the host gives, and the program's own changes to them.
// As in C, one task must not change them while another looks.

private type bytePointer = chpl_ptr(uint(8));

extern proc chpl_findVariable(name: bytePointer, size: uint(32)): bytePointer;

private record change {
  var name: chpl_textSpan;
  var value: bytePointer;
  var next: chpl_ptr(change);
}

private var changes: chpl_ptr(change);

private proc changeTo(name: chpl_textSpan): chpl_ptr(change) {
  var found = changes;
  while found != nil && found[0].name.compare(name) != 0 do found = found[0].next;
  return found;
}

/* A copy with a zero byte after it. It is never freed, since the program may keep a pointer to it. */
proc lastingCopy(text: chpl_textSpan): bytePointer {
  const copy = chpl_allocZeroed((text.size + 1): uint, __primitive("site")): bytePointer;
  __primitive("copy", copy, text.start, text.size);
  return copy;
}

/* The value, which ends in a zero byte; or nil. */
proc findVariable(name: chpl_textSpan): bytePointer {
  const changed = changeTo(name);
  return if changed != nil then changed[0].value else chpl_findVariable(name.start, name.size: uint(32));
}

/* A nil `value` removes the variable. False if no variable can have the name. */
proc setVariable(name: chpl_textSpan, value: bytePointer): bool {
  if name.size == 0 || name.findByte(chpl_equalsSign) < name.size then return false;
  if changeTo(name) == nil {
    const added = chpl_allocate(change, 1);
    added[0] = new change(new chpl_textSpan(lastingCopy(name), name.size), next = changes);
    changes = added;
  }
  changeTo(name)[0].value = if value == nil then value else lastingCopy(chpl_spanOfCString(value));
  return true;
}
