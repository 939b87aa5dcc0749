// Slices, rank changes and reindexings: arrays that borrow another's elements.
//
// A view holds its own layout by value, so making one allocates nothing and a view of a view is
// as fast as the first. The price is that it cannot follow the elements when the array is
// resized; with checks on, using it after that halts.

record chpl_view {
  type eltType;
  type domainType;
  var data: chpl_ptr(eltType);
  var origin: chpl_ptr(eltType);
  var layout: chpl_layout(domainType.rank);
  var dom: domainType;
  var owner: unmanaged chpl_ArrayNode;
  var generation: int(32);

  inline proc init(type eltType, data: chpl_ptr(eltType), layout: chpl_layout(?), in dom,
                   owner: unmanaged chpl_ArrayNode) {
    this.eltType = eltType;
    this.domainType = dom.type;
    this.data = data;
    this.origin = data + (0 - layout.shift());
    this.layout = layout;
    this.dom = dom;
    this.owner = owner;
    this.generation = owner.generation;
  }

  inline proc checkFresh() {
    if __primitive("checks") then
      if generation != owner.generation then chpl_staleViewError();
  }
}

proc chpl_staleViewError() {
  halt("unsupported: using a slice of an array after the array has been resized");
}

// The view whose indices are `spans`, starting at element `offset`, with `steps` between elements.
inline proc _array.chpl_viewOf(type viewIdxType, param viewStrides: strideKind, param isDense: bool,
                               spans: _tuple, steps: _tuple, offset: int) {
  if chpl_isView() then _store.checkFresh();
  var layout: chpl_layout(spans.size);
  layout.count = 1;
  for param d in 0..<spans.size {
    layout.axes(d) = new chpl_axis(spans(d).first(viewStrides), spans(d).count(viewStrides): int,
                                   spans(d).step(viewStrides), steps(d));
    layout.count *= layout.axes(d).size;
  }
  const owner = chpl_owner();
  // Read first: tasks that slice one array should not fight over its cache line.
  if !owner.hasViews then owner.hasViews = true;
  return new _array(if isDense then chpl_arrayKind.denseView else chpl_arrayKind.view,
                    new chpl_view(eltType, _store.data + offset, layout,
                                  chpl_fixedDomain(viewIdxType, viewStrides, spans), owner));
}

// Moves `offset` to the first index of `span` along an axis, and gives the step between them.
inline proc chpl_axis.enter(param strides: strideKind, param spanStrides: strideKind,
                            span: chpl_span, ref offset: int): int {
  offset += ordinal(strides, span.first(spanStrides)): int * step;
  if strides == strideKind.one then return step * span.step(spanStrides);
  else return step * (span.stride / stride);
}

proc _array.this(subscripts...)
    where chpl_kind != chpl_arrayKind.associative && chpl_rangeCount(subscripts.type) > 0 {
  param viewStrides = chpl_strideProduct(strides, chpl_commonStrides(subscripts.type));
  const spans = _store.dom.chpl_sliceSpans(subscripts);
  var steps: spans.size*int;
  var offset = 0;
  for param d in 0..<rank {
    const axis = _store.layout.axes(d);
    if isRangeType(subscripts(d).type) {
      if __primitive("checks") then
        if !dim(d).boundsCheck(subscripts(d)) then chpl_sliceError(d, subscripts(d), dim(d));
      param kept = spans.size - chpl_rangeCount(subscripts.type, d);
      steps(kept) = axis.enter(strides, viewStrides, spans(kept), offset);
    } else {
      const position = chpl_toPosition(chpl_subscriptIndex(idxType, subscripts(d)));
      const ordinal = axis.ordinal(strides, position);
      if __primitive("checks") then
        if ordinal >= axis.size: uint then chpl_sliceError(d, subscripts(d), dim(d));
      offset += ordinal: int * axis.step;
    }
  }
  param isDense = chpl_kind != chpl_arrayKind.view && strides == strideKind.one &&
                  chpl_isUnitRange(subscripts(rank - 1).type);
  return chpl_viewOf(idxType, viewStrides, isDense, spans, steps, offset);
}

proc chpl_isUnitRange(type t) param {
  if isRangeType(t) then return t.strides == strideKind.one;
  else return false;
}

// The slice has exactly the indices of `dom`, in its order.
proc _array.this(dom: _domain(?))
    where chpl_kind != chpl_arrayKind.associative && !dom.chpl_associative {
  if dom.rank != rank then
    compilerError("cannot slice an array of rank ", rank: string, " by a domain of rank ",
                  dom.rank: string);
  var spans: rank*chpl_span;
  var steps: rank*int;
  var offset = 0;
  for param d in 0..<rank {
    if __primitive("checks") then
      if !dim(d).contains(dom.dim(d)) && !dom.isEmpty() then chpl_sliceError(d, dom.dim(d), dim(d));
    spans(d) = dom.dim(d).chpl_spanAs(idxType);
    steps(d) = _store.layout.axes(d).enter(strides, dom.strides, spans(d), offset);
  }
  param isDense = chpl_kind != chpl_arrayKind.view && strides == strideKind.one &&
                  dom.strides == strideKind.one;
  return chpl_viewOf(idxType, dom.strides, isDense, spans, steps, offset);
}

proc chpl_sliceError(d: int, in subscript, in dimension: range(?)) {
  halt("array slice out of bounds\nnote: slice index in dimension ", d, " was ", subscript,
       " but array bounds are ", dimension);
}

proc _array.localSlice(subscripts...) do return this((...subscripts));

operator #(array: _array(?), counts) do
  return array[chpl_fixedDomain(array.idxType, array.strides,
                                array.domain.chpl_countedSpans(counts))];

proc _array.reindex(dom: _domain(?)) {
  _store.dom.chpl_checkRectangular("reindex");
  if dom.rank != rank then
    compilerError("rank mismatch: cannot reindex() from ", rank: string, " dimension(s) to ",
                  dom.rank: string);
  var steps: rank*int;
  for d in 0..<rank {
    if __primitive("checks") then
      if dom.dim(d).size != _store.layout.axes(d).size then
        halt("extent mismatch in dimension ", d, ": cannot reindex() from ", dim(d), " to ",
             dom.dim(d));
    steps(d) = _store.layout.axes(d).step;
  }
  return chpl_viewOf(dom.idxType, dom.strides, chpl_kind != chpl_arrayKind.view, dom.chpl_spans(),
                     steps, 0);
}

proc _array.reindex(ranges...) where chpl_rangeCount(ranges.type) == ranges.size do
  return reindex(chpl_ensureDomain((...ranges)));

proc _array.chpl_materialize()
    where chpl_kind == chpl_arrayKind.denseView || chpl_kind == chpl_arrayKind.view {
  return new _array(chpl_arrayKind.owning, chpl_copyStorage());
}
