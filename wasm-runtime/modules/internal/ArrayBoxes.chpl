// Gathers the values of an iterator that may throw, so that an error ends exactly those that were made.

/* One element, or none yet. */
@noCopy
record chpl_elementBox {
  type t;
  var cell: chpl_ptr(t);

  proc deinit() {
    if cell != nil then __primitive("deinitAt", cell);
    chpl_free(cell: chpl_ptr(void));
  }

  proc ref fill(in value: t) {
    cell = chpl_allocate(t, 1);
    __primitive("initAt", cell, value);
  }

  proc ref moveTo(slot: chpl_ptr(t)) {
    chpl_moveElements(slot, cell, 1);
    chpl_free(cell: chpl_ptr(void));
    cell = nil;
  }
}

proc chpl_needsBoxes(type eltType, values) param do
  return __primitive("throws", values) && __primitive("needsDeinit", eltType);

/* An array over `dom` of the values, whose saved element type is still to be set. */
proc chpl_arrayFromBoxes(dom: _domain(?), type eltType, values, param isParallel: bool) {
  var boxes = chpl_newArray(dom, chpl_elementBox(eltType));
  if isParallel {
    forall (box, value) in zip(boxes, values) {
      var element: eltType = value;
      box.fill(element);
    }
  } else {
    for (box, value) in zip(boxes, values) {
      var element: eltType = value;
      box.fill(element);
    }
  }
  var array = chpl_rawArray(dom, eltType);
  for (slot, box) in zip(array, boxes) do box.moveTo(__primitive("address", slot));
  return array;
}

/* Elements in the order in which they come. */
@noCopy
record chpl_growingElements {
  type t;
  var buffer: chpl_ptr(t);
  var length, capacity: int;

  proc deinit() {
    chpl_destroyElements(buffer, length);
    chpl_free(buffer: chpl_ptr(void));
  }

  inline proc ref append(in value: t) {
    if length == capacity {
      capacity = max(8, 2 * capacity);
      buffer = chpl_reallocate(buffer, capacity);
    }
    __primitive("initAt", buffer + length, value);
    length += 1;
  }
}
