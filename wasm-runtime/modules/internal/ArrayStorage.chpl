// Where the elements of a rectangular array live, and how they are made, moved and destroyed.
//
//   _array ──► storage: data, origin, layout, domain handle
//                        └──► elements, in the order in which the domain yields its indices
//
// The storage never moves, so its domain can reach it for resizing; the elements do.

// One dimension of an array: the positions of its indices, and the distance between elements.
record chpl_axis {
  var first: int;
  var size: int;
  var stride: int;
  var step: int;

  // How many indices come before this one. At least `size` if it is not an index at all, so one
  // unsigned comparison checks both bounds.
  inline proc ordinal(param strides: strideKind, position: int): uint {
    if strides == strideKind.one {
      return (position - first): uint;
    } else if strides == strideKind.negOne {
      return (first - position): uint;
    } else {
      const distance = (if stride > 0 then position - first else first - position): uint;
      const steps = __primitive("divide", distance, chpl_magnitude(stride));
      return if steps * chpl_magnitude(stride) == distance then steps else chpl_maxUint;
    }
  }
}

record chpl_layout {
  param rank: int;
  var axes: rank*chpl_axis;
  var count: int;

  // With unit strides, the element at positions p is `(data - shift())[sum of p(d) * step(d)]`.
  inline proc shift(): int {
    var sum = 0;
    for param d in 0..<rank do sum += axes(d).first * axes(d).step;
    return sum;
  }

  inline proc shape(): rank*int {
    var sizes: rank*int;
    for param d in 0..<rank do sizes(d) = axes(d).size;
    return sizes;
  }

  // The offset in a dense layout `other` of the index that is `order`-th here, or -1.
  proc offsetIn(other: chpl_layout(rank), in order: int): int {
    var offset = 0;
    for param inward in 1..rank {
      param d = rank - inward;
      const position = axes(d).first + order % axes(d).size * axes(d).stride;
      const ordinal = other.axes(d).ordinal(strideKind.any, position);
      if ordinal >= other.axes(d).size: uint then return -1;
      offset += ordinal: int * other.axes(d).step;
      order /= axes(d).size;
    }
    return offset;
  }

  proc hasSameIndices(other: chpl_layout(rank)): bool {
    for d in 0..<rank do
      if axes(d).first != other.axes(d).first || axes(d).size != other.axes(d).size ||
         axes(d).stride != other.axes(d).stride then
        return false;
    return true;
  }
}

// Row-major. A count too large for `int` reads as negative, and chpl_allocate refuses it.
proc chpl_denseLayout(param strides: strideKind, spans: _tuple) {
  param rank = spans.size;
  var layout: chpl_layout(rank);
  var elements = 1: uint;
  for param inward in 1..rank {
    param d = rank - inward;
    const size = spans(d).count(strides);
    layout.axes(d) = new chpl_axis(spans(d).first(strides), size: int, spans(d).step(strides),
                                   elements: int);
    elements = if inward == 1 then size else chpl_saturatingProduct(elements, size);
  }
  layout.count = elements: int;
  return layout;
}

// Raw elements

// Never wraps: a size that memory cannot hold stays too large, and the allocator halts.
proc chpl_byteCount(count: int, size: int): uint do
  return chpl_saturatingProduct(count: uint, size: uint);

proc chpl_allocateBytes(count: int, size: int, isZeroed: bool): chpl_ptr(void) {
  const length = chpl_byteCount(count, size), site = __primitive("site");
  return if isZeroed then chpl_allocZeroed(length, site) else chpl_alloc(length, site);
}

inline proc chpl_allocate(type t, count: int, isZeroed: bool = false): chpl_ptr(t) do
  return chpl_allocateBytes(count, __primitive("sizeOf", t), isZeroed): chpl_ptr(t);

inline proc chpl_allocateZeroed(type t, count: int): chpl_ptr(t) do
  return chpl_allocate(t, count, isZeroed = true);

inline proc chpl_reallocate(elements, count: int) do
  return chpl_realloc(elements: chpl_ptr(void),
                      chpl_byteCount(count, __primitive("sizeOf", elements[0].type)),
                      __primitive("site")): elements.type;

// Moves bits: afterwards the elements live at `to` alone, unless they are plain data.
inline proc chpl_moveElements(to, from, count: int) {
  __primitive("copy", to, from, count * __primitive("sizeOf", to[0].type));
}

inline proc chpl_destroyElements(elements, count: int) {
  if !__primitive("isPod", elements[0].type) then
    for k in 0..<count do __primitive("deinitAt", elements + k);
}

// Numbers, bools and tuples of them: zero bits are their default, and no user code handles them.
proc chpl_isPlainNumber(type t, param d: int = 0) param: bool {
  param kind = __primitive("typeKind", t);
  if kind != "tuple" then
    return kind == "int" || kind == "real" || kind == "uint" || kind == "bool" ||
           kind == "complex" || kind == "imag";
  else if isHomogeneousTupleType(t) || d == t.size - 1 then return chpl_isPlainNumber(t(d));
  else return chpl_isPlainNumber(t(d)) && chpl_isPlainNumber(t, d + 1);
}

proc chpl_defaultElements(type eltType, elements, count: int) {
  if __primitive("isDefaultInitializable", eltType) {
    for k in 0..<count {
      var element: eltType;
      __primitive("initAt", elements + k, element);
    }
  } else if count > 0 {
    halt("Can't resize domains whose arrays' elements don't have default values");
  }
}

// The element type of an array of arrays. Its domains are kept alive for as long as the array is,
// since resizing makes new elements over them.

proc chpl_saveEltType(type eltType): chpl_ptr(void) {
  // Its bits, since a copy of a domain would be another domain.
  const ref part = __primitive("runtimeType", eltType);
  const cell = chpl_allocate(part.type, 1);
  chpl_moveElements(cell, __primitive("address", part), 1);
  chpl_holdDomains(eltType, true);
  return cell: chpl_ptr(void);
}

// For an array with no element to take the type from.
proc chpl_saveUnknownEltType(type eltType): chpl_ptr(void) do
  return chpl_allocateZeroed(__primitive("runtimeType", eltType).type, 1): chpl_ptr(void);

inline proc chpl_savedEltType(type eltType, cell: chpl_ptr(void)) type {
  if __primitive("hasRuntimeType", eltType) {
    type partType = __primitive("runtimeType", eltType).type;
    return __primitive("withRuntimeType", eltType, (cell: chpl_ptr(partType))[0]);
  } else {
    return eltType;
  }
}

proc chpl_dropEltType(type eltType, cell: chpl_ptr(void)) {
  if cell == nil then return;
  chpl_holdDomains(chpl_savedEltType(eltType, cell), false);
  chpl_free(cell);
}

proc chpl_keepDomains(type t) {
  chpl_holdDomains(t, true);
}

proc chpl_holdDomains(type t, hold: bool) {
  if isTupleType(t) {
    for param k in 0..<t.size do chpl_holdDomains(t(k), hold);
  } else if __primitive("hasRuntimeType", t) {
    const ref dom = __primitive("typeDomain", t);
    if hold then dom.chpl_retain();
    else dom.chpl_release();
    chpl_holdDomains(__primitive("typeElement", t), hold);
  }
}

// The part of a storage that is the same for all types of elements, and so is compiled once for them all.
class chpl_RectangularNode: chpl_ArrayNode {
  type domainType;
  var layout: chpl_layout(domainType.rank);
  var dom: domainType;

  proc init(dom: _domain(?)) {
    this.domainType = dom.type;
    this.layout = chpl_denseLayout(dom.strides, dom.chpl_storedSpans());
    this.dom = dom.chpl_share();
  }

  proc attach() {
    if dom._state != nil then dom._state!.attach(this: unmanaged);
  }

  proc detach() {
    if dom._state != nil then dom._state!.detach(this);
  }

  // Without checks, and with unit strides, an offset counts from `origin` and not from `data`.
  proc countsFromOrigin param do return domainType.strides == strideKind.one && !__primitive("checks");

  inline proc offsetOf(i: _tuple): int {
    param rank = domainType.rank;
    var offset = 0;
    for param d in 0..<rank {
      var steps = chpl_toPosition(i(d));
      if !countsFromOrigin then steps = layout.axes(d).ordinal(domainType.strides, steps): int;
      if __primitive("checks") then
        if steps: uint >= layout.axes(d).size: uint {
          // By value, so that the index does not have to live in memory.
          chpl_storageIndexError(this, i);
          __primitive("trap");
        }
      offset += if d == rank - 1 then steps else steps * layout.axes(d).step;
    }
    return offset;
  }

  // Of the first element of the domain.
  inline proc startOffset(): int {
    var offset = 0;
    if domainType.chpl_hasFluff then
      for param d in 0..<domainType.rank do offset += dom._state!.fluff(d) * layout.axes(d).step;
    return offset;
  }

  // The offsets from `start()` of the elements along each dimension.
  inline proc grid() {
    var runs: domainType.rank*chpl_run;
    for param d in 0..<domainType.rank do
      runs(d) = new chpl_run(0, if d == domainType.rank - 1 then 1 else layout.axes(d).step,
                             if dom.chpl_hasFluff then dom.shape(d) else layout.axes(d).size);
    return runs;
  }
}

@sealed
class chpl_RectangularStorage: chpl_RectangularNode(?) {
  type eltType;
  var data: chpl_ptr(eltType);
  var origin: chpl_ptr(eltType);
  var isLent: bool; // Someone else frees the elements, and expects them to stay where they are.

  // The caller initializes the elements, unless zero bits will do.
  proc init(type eltType, dom: _domain(?), isZeroed: bool) {
    super.init(dom);
    this.eltType = eltType;
    init this;
    place(chpl_allocate(eltType, layout.count, isZeroed || dom.chpl_hasFluff));
    if dom.chpl_hasFluff then chpl_initFluff(this);
    attach();
  }

  proc init(dom: _domain(?), lent: chpl_ptr(?)) {
    super.init(dom);
    this.eltType = lent[0].type;
    this.isLent = true;
    init this;
    place(lent);
    attach();
  }

  proc deinit() {
    detach();
    if isLent then return;
    if !__primitive("isPod", eltType) then chpl_destroyElements(data, layout.count);
    chpl_free(data: chpl_ptr(void));
    if __primitive("hasRuntimeType", eltType) then chpl_dropEltType(eltType, eltRuntime);
  }

  inline proc place(elements: chpl_ptr(eltType)) {
    data = elements;
    origin = elements + (0 - layout.shift());
  }

  inline proc element(i: _tuple) ref {
    const offset = offsetOf(i);
    return (if countsFromOrigin then origin else data)[offset];
  }

  inline proc start(): chpl_ptr(eltType) do return data + startOffset();

  // Keeps the elements whose indices are in both the old set and the new.
  override proc indicesChanged() {
    const before = layout, after = chpl_denseLayout(dom.strides, dom.chpl_storedSpans());
    if before.hasSameIndices(after) then return;
    if domainType.chpl_hasFluff then chpl_clearFluff(this);
    const elements = if isPrefixChange(after) then resizedAtEnd(after.count) else rebuilt(after);
    layout = after;
    place(elements);
  }

  inline proc initNew(elements: chpl_ptr(eltType), count: int) {
    if !__primitive("isDefaultInitializable", eltType) then
      if dom._state!.isInUnsafeAssign {
        chpl_leaveUninitialized(elements, count);
        return;
      }
    chpl_defaultElements(chpl_savedEltType(eltType, eltRuntime), elements, count);
  }

  override proc checkInitialized() {
    if isNonNilableClassType(eltType) then
      for k in 0..<layout.count do
        if !chpl_isInitialized(data + k) then
          halt("Element at offset ", k, " of an array is not initialized after 'unsafeAssign'");
  }

  // Whether only the end of the first dimension moves, which leaves every offset as it is.
  proc isPrefixChange(in after: layout.type): bool {
    after.axes(0).size = layout.axes(0).size;
    return layout.hasSameIndices(after);
  }

  proc resizedAtEnd(count: int): chpl_ptr(eltType) {
    const kept = if count: uint < layout.count: uint then count else layout.count;
    chpl_destroyElements(data + kept, layout.count - kept);
    const elements = chpl_reallocate(data, count);
    initNew(elements + kept, count - kept);
    return elements;
  }

  proc rebuilt(after: layout.type): chpl_ptr(eltType) {
    const elements = chpl_allocate(eltType, after.count);
    for k in 0..<after.count {
      const source = after.offsetIn(layout, k);
      if source >= 0 then chpl_moveElements(elements + k, data + source, 1);
      else initNew(elements + k, 1);
    }
    if !__primitive("isPod", eltType) then
      for k in 0..<layout.count do
        if layout.offsetIn(after, k) < 0 then __primitive("deinitAt", data + k);
    chpl_free(data: chpl_ptr(void));
    return elements;
  }
}
