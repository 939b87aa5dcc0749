/* Values as they lie in a message to or from JavaScript. wasm-runtime/host/calls/wire.ts has the layout. */

private param headerSize = 16, slotSize = 8;

/* Whether an array of these crosses as a typed array. */
proc isPacked(type t) param: bool do return isIntegralType(t) || isRealType(t);

private inline proc padded(size: int): int do return (size + slotSize - 1) & -slotSize;

/* Whoever gets the message frees its block. */
record outgoing {
  var capacity = 64;
  var size = headerSize;
  var start = chpl_allocateZeroed(uint(8), capacity);

  proc ref clear() {
    size = headerSize;
  }

  proc ref room(count: int): chpl_ptr(uint(8)) {
    const at = size;
    size += padded(count);
    if size > capacity {
      capacity = max(size, 2 * capacity);
      chpl_resizeBlock(start, capacity);
    }
    return start + at;
  }

  proc ref putInteger(value: int) {
    (room(slotSize): chpl_ptr(int))[0] = value;
  }

  proc ref put(const ref value) {
    type t = value.type;
    if isRealType(t) {
      (room(slotSize): chpl_ptr(real))[0] = value;
    } else if isIntegralType(t) || isBoolType(t) {
      putInteger(value: int);
    } else if isEnumType(t) {
      putInteger(__primitive("enumOrdinal", value));
    } else if chpl_isText(t) {
      putInteger(value.length);
      __primitive("copy", room(value.length), value.buffer, value.length);
    } else if isTupleType(t) {
      for param k in 0..<t.size do put(value(k));
    } else if isArrayType(t) {
      putArray(value);
    } else {
      for param k in 0..<__primitive("numFields", t) do
        if chpl_isStoredField(t, k) then put(__primitive("field", value, k));
    }
  }

  proc ref putArray(const ref values) {
    for size in values.shape do putInteger(size);
    if isPacked(values.eltType) {
      const count = values.size * numBytes(values.eltType);
      const elements = room(count): chpl_ptr(values.eltType);
      if values.chpl_isContiguous() then __primitive("copy", elements, values._store.start(), count);
      else for (k, value) in zip(0.., values) do elements[k] = value;
    } else {
      for value in values do put(value);
    }
  }
}

/* The host has checked all that it can know. */
record incoming {
  var at: chpl_ptr(uint(8));
  /* What is wrong, if an array that has a size of its own was given another. Nothing is read after that. */
  var refusal: string;

  proc init(message: chpl_ptr(uint(8))) {
    at = message + headerSize;
  }

  proc peek(): int do return (at: chpl_ptr(int))[0];

  proc ref advance(count: int): chpl_ptr(uint(8)) {
    const start = at;
    at = at + padded(count);
    return start;
  }

  proc ref integer(): int do return if refusal == "" then (advance(slotSize): chpl_ptr(int))[0] else 0;

  proc ref address(): chpl_ptr(void) do return (advance(slotSize): chpl_ptr(chpl_ptr(void)))[0];

  proc ref shape(param rank: int): rank*int {
    var sizes: rank*int;
    for size in sizes do size = integer();
    return sizes;
  }

  proc ref take(ref value, place: string) {
    type t = value.type;
    if refusal != "" then return;
    if isRealType(t) {
      value = (advance(slotSize): chpl_ptr(real))[0]: t;
    } else if isIntegralType(t) || isBoolType(t) {
      value = integer(): t;
    } else if isEnumType(t) {
      const ordinal = integer();
      for param k in 0..<t.size do
        if ordinal == k then value = __primitive("enumAt", t, k);
    } else if chpl_isText(t) {
      const length = integer();
      value = chpl_copySpan(t, new chpl_textSpan(advance(length), length));
    } else if isTupleType(t) {
      for param k in 0..<t.size do take(value(k), place);
    } else if isArrayType(t) {
      takeArray(value, place);
    } else {
      for param k in 0..<__primitive("numFields", t) do
        if chpl_isStoredField(t, k) then
          take(__primitive("field", value, k), place + "." + __primitive("fieldName", t, k));
    }
  }

  proc ref takeArray(ref values, place: string) {
    const given = shape(values.rank);
    if given != values.shape {
      refusal = place + " must have " + sizesOf(values.shape) + " elements, not " + sizesOf(given);
    } else if isPacked(values.eltType) {
      const elements = advance(values.size * numBytes(values.eltType)): chpl_ptr(values.eltType);
      for (k, value) in zip(0.., values) do value = elements[k];
    } else {
      for value in values do take(value, place);
    }
  }
}

private proc sizesOf(shape: _tuple): string {
  var text = shape(0): string;
  for param d in 1..<shape.size do text += " × " + shape(d): string;
  return text;
}
