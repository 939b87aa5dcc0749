// The domain type: how domains are named, made, copied, assigned and freed.
//
//   _domain ──► state: references, the arrays declared over it, and the indices
//
// A variable and the arrays declared over it share one counted state, so assignment reaches the
// arrays and they can outlive the variable. A rectangular domain that no program can assign (that
// of `[1..n] T`, or of a slice) has no state: it keeps its spans in the handle and costs no
// allocation. Such a domain must never be returned to a program by value.

// What a domain knows of an array that is declared over it.
class chpl_ArrayNode {
  var previous: unmanaged chpl_ArrayNode?;
  var next: unmanaged chpl_ArrayNode?;
  // For an array of arrays: the run-time part of the element type.
  var eltRuntime: chpl_ptr(void);

  proc init() {}

  // Each kind of storage overrides the notices that its kind of domain sends.
  proc indicesChanged() {}
  proc checkInitialized() {}
  proc entryAdded(entry: int) {}
  proc entryRemoved(entry: int) {}
  proc entriesCompacted(capacity: int) {}
}

class chpl_DomainState {
  var references: int(32) = 1;
  var listLock: uint(32);
  // Newest first, so a walk never meets the arrays that are created during it.
  var arrays: unmanaged chpl_ArrayNode?;

  proc init() {}

  proc attach(node: unmanaged chpl_ArrayNode) {
    chpl_spinLock(__primitive("address", listLock): chpl_ptr(void));
    node.next = arrays;
    if arrays != nil then arrays!.previous = node;
    arrays = node;
    chpl_spinUnlock(__primitive("address", listLock): chpl_ptr(void));
  }

  proc detach(node: borrowed chpl_ArrayNode) {
    chpl_spinLock(__primitive("address", listLock): chpl_ptr(void));
    if node.previous != nil then node.previous!.next = node.next;
    else arrays = node.next;
    if node.next != nil then node.next!.previous = node.previous;
    chpl_spinUnlock(__primitive("address", listLock): chpl_ptr(void));
  }

  // Unlocked, because resizing an array of arrays attaches and detaches others.
  iter attached() {
    var node = arrays;
    while node != nil {
      yield node!;
      node = node!.next;
    }
  }
}

@sealed
class chpl_RectangularState: chpl_DomainState {
  param rank: int;
  var spans: rank*chpl_span;
  var fluff: rank*int;
  var isPeriodic: bool;
  var isInUnsafeAssign: bool;

  proc init(spans: _tuple) {
    this.rank = spans.size;
    this.spans = spans;
  }
}

// Never called. Writing a `RootClass` compiles a way to write every class, and pointers have none.
proc chpl_ArrayNode.serialize(writer, ref serializer) throws {}
proc chpl_DomainState.serialize(writer, ref serializer) throws {}

proc chpl_stateType(param rank: int, type idxType, param isAssociative: bool) type {
  if isAssociative then return unmanaged chpl_KeyTable(idxType)?;
  else return unmanaged chpl_RectangularState(rank)?;
}

record _domain {
  param rank: int;
  type idxType;
  param strides: strideKind;
  param chpl_associative: bool;
  param parSafe: bool;
  param chpl_hasFluff: bool; // Whether its arrays have elements round it too: see StencilDist.
  var _state: chpl_stateType(rank, idxType, chpl_associative);
  var _fixed: rank*chpl_span; // The indices, when there is no state.

  proc init(param rank: int, type idxType, param strides: strideKind,
            param chpl_associative: bool, param parSafe: bool, param chpl_hasFluff: bool) {
    this.rank = rank;
    this.idxType = idxType;
    this.strides = strides;
    this.chpl_associative = chpl_associative;
    this.parSafe = parSafe;
    this.chpl_hasFluff = chpl_hasFluff;
    init this;
    if chpl_hasFluff then chpl_refuseStencilType();
    if chpl_associative then _state = new unmanaged chpl_KeyTable(idxType);
    else _state = new unmanaged chpl_RectangularState(chpl_emptySpans(rank, idxType, strides));
  }

  // Takes over one reference to `state`, which may be nil.
  inline proc init(type domainType, state, fixed: _tuple) {
    this.rank = domainType.rank;
    this.idxType = domainType.idxType;
    this.strides = domainType.strides;
    this.chpl_associative = domainType.chpl_associative;
    this.parSafe = domainType.parSafe;
    this.chpl_hasFluff = domainType.chpl_hasFluff;
    this._state = state;
    this._fixed = fixed;
  }

  proc init=(source) {
    this.rank = this.type.rank;
    this.idxType = this.type.idxType;
    this.strides = this.type.strides;
    this.chpl_associative = this.type.chpl_associative;
    this.parSafe = this.type.parSafe;
    this.chpl_hasFluff = this.type.chpl_hasFluff;
    init this;
    if chpl_associative {
      _state = new unmanaged chpl_KeyTable(idxType);
      chpl_addAll(source);
    } else {
      _state = new unmanaged chpl_RectangularState(chpl_spansFrom(this.type, source));
      if chpl_hasFluff then chpl_takeFluffFrom(source);
    }
  }

  inline proc deinit() {
    chpl_release();
  }

  inline proc chpl_retain() {
    if _state != nil then
      __primitive("atomicAdd", __primitive("address", _state!.references), 1: int(32));
  }

  inline proc chpl_release() {
    if _state != nil then chpl_releaseState(_state!);
  }

  // Another handle on this same domain, where a copy would be a new domain.
  inline proc chpl_share() {
    chpl_retain();
    return new _domain(this.type, _state, _fixed);
  }

  inline proc chpl_spans(): rank*chpl_span {
    if chpl_associative then compilerError("this operation needs a rectangular domain");
    else return if _state == nil then _fixed else _state!.spans;
  }

  // The indices that an array over this domain has elements for.
  inline proc chpl_storedSpans() {
    if chpl_hasFluff then return chpl_fluffedSpans();
    else return chpl_spans();
  }

  proc fullIdxType type {
    if rank == 1 then return idxType;
    else return rank*idxType;
  }

  proc isRectangular() param do return !chpl_associative;
  proc isAssociative() param do return chpl_associative;
  proc isIrregular() param do return chpl_associative;
  proc isSparse() param do return false;
}

proc chpl_releaseState(state) {
  if __primitive("atomicSub", __primitive("address", state.references), 1: int(32)) == 1 then
    delete state;
}

// Types

proc chpl_domainType(param rank: int, type idxType = int,
                     param strides: strideKind = strideKind.one) type {
  if rank < 1 then compilerError("a rectangular domain's rank must be at least 1");
  if idxType != int then chpl_checkIdxType(idxType);
  return _domain(rank, idxType, strides, false, false, false);
}

proc chpl_domainType(type idxType, param parSafe: bool = false) type {
  if __primitive("isGeneric", idxType) then
    compilerError("an associative domain's index type cannot be generic: ", idxType: string);
  return _domain(1, idxType, strideKind.one, true, parSafe, false);
}

proc chpl_subdomainType(parent: _domain(?)) type do return parent.type;

proc chpl_indexType(dom: _domain(?)) type do return dom.fullIdxType;

proc chpl_indexType(param rank: int, type idxType = int) type {
  if rank == 1 then return idxType;
  else return rank*idxType;
}

// Making rectangular domains

proc chpl_emptySpans(param rank: int, type idxType, param strides: strideKind) {
  var spans: rank*chpl_span;
  for param d in 0..<rank do spans(d) = chpl_defaultSpan(idxType, boundKind.both, strides);
  return spans;
}

proc chpl_newDomain(type idxType, param strides: strideKind, spans: _tuple) {
  return new _domain(_domain(spans.size, idxType, strides, false, false, false),
                     new unmanaged chpl_RectangularState(spans), spans);
}

// A domain of this one's distribution.
proc _domain.chpl_derived(param strides: strideKind, spans: _tuple) {
  if chpl_hasFluff && spans.size == rank then
    return chpl_stencilDomain(idxType, strides, spans, _state!.fluff, _state!.isPeriodic);
  else return chpl_newDomain(idxType, strides, spans);
}

inline proc chpl_fixedDomain(type idxType, param strides: strideKind, spans: _tuple) do
  return new _domain(_domain(spans.size, idxType, strides, false, false, false), nil, spans);

// How many of a tuple type's elements, from the d-th on, are ranges.
proc chpl_rangeCount(type tupleType, param d: int = 0) param: int {
  if d == tupleType.size then return 0;
  else return isRangeType(tupleType(d)): int + chpl_rangeCount(tupleType, d + 1);
}

// The stride kind that suits every range in a tuple type, from the d-th element on.
proc chpl_commonStrides(type tupleType, param d: int = 0) param: strideKind {
  if !isRangeType(tupleType(d)) then return chpl_commonStrides(tupleType, d + 1);
  else if d == tupleType.size - 1 then return tupleType(d).strides;
  else if chpl_rangeCount(tupleType, d + 1) == 0 then return tupleType(d).strides;
  else return chpl_strideUnion(tupleType(d).strides, chpl_commonStrides(tupleType, d + 1));
}

inline proc chpl_spansOf(ranges: _tuple) {
  var spans: ranges.size*chpl_span;
  for param d in 0..<ranges.size {
    if ranges(d).idxType != ranges(0).idxType then
      compilerError("idxType varies among domain's dimensions");
    if ranges(d).bounds != boundKind.both && !ranges(d).chpl_isFinite() then
      compilerError("one of domain's dimensions is not a bounded range");
    spans(d) = ranges(d)._span;
  }
  return spans;
}

proc chpl_domainLiteral(parts...) {
  if chpl_rangeCount(parts.type) == parts.size then
    return chpl_newDomain(parts(0).idxType, chpl_commonStrides(parts.type), chpl_spansOf(parts));
  else return chpl_associativeDomainOf(parts);
}

inline proc chpl_ensureDomain(parts...) {
  if parts.size == 1 && isRangeType(parts(0).type) then
    return chpl_fixedDomain(parts(0).idxType, parts(0).strides, chpl_spansOf(parts));
  else if chpl_rangeCount(parts.type) == parts.size then
    return chpl_fixedDomain(parts(0).idxType, chpl_commonStrides(parts.type), chpl_spansOf(parts));
  else
    compilerError("an array's domain must be a domain or a list of ranges; ",
                  "write a set of indices in curly brackets");
}

// Assignment

// The spans that a rectangular domain takes from a domain, a range or a tuple of ranges.
proc chpl_spansFrom(type target, source) {
  if source.type == target {
    return source.chpl_spans();
  } else if isDomainType(source.type) {
    if source.chpl_associative then
      compilerError("cannot assign an associative domain to a rectangular domain");
    else return chpl_spansFrom(target, source.dims());
  } else if isRangeType(source.type) {
    return chpl_spansFrom(target, (source,));
  } else if isTupleType(source.type) && chpl_rangeCount(source.type) == source.size {
    if source.size != target.rank then
      compilerError("rank mismatch in domain assignment: ", target.rank: string, " vs. ",
                    source.size: string);
    var spans: target.rank*chpl_span;
    for param d in 0..<target.rank {
      if !__primitive("isCoercible", source(d).idxType, target.idxType) then
        compilerError("index type mismatch in domain assignment");
      if chpl_strideUnion(target.strides, source(d).strides) != target.strides then
        compilerError("cannot assign to a domain with strideKind.", target.strides: string,
                      " from one with strideKind.", source(d).strides: string,
                      " without an explicit cast");
      if !source(d).chpl_isFinite() then
        compilerError("one of domain's dimensions is not a bounded range");
      spans(d) = chpl_castSpan(target.idxType, source(d));
    }
    return spans;
  } else {
    compilerError("cannot assign a value of type ", source.type: string,
                  " to a rectangular domain");
  }
}

proc _domain.chpl_setSpans(spans: rank*chpl_span) {
  if _state == nil then halt("cannot change the domain of an array or a slice directly");
  const state = _state!;
  state.spans = spans;
  for node in state.attached() do node.indicesChanged();
}

operator =(ref target: _domain(?), source) {
  if target.chpl_associative then target.chpl_assignKeys(source);
  else target.chpl_setSpans(chpl_spansFrom(target.type, source));
}

// Each domain keeps its own arrays, so the handles cannot simply trade places.
operator <=>(ref a: _domain(?), ref b: _domain(?)) {
  const earlier = a;
  a = b;
  b = earlier;
}

proc ref _domain.clear() {
  if chpl_associative then chpl_removeAll();
  else chpl_setSpans(chpl_emptySpans(rank, idxType, strides));
}
