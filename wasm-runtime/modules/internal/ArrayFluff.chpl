// Arrays over a `stencilDist` domain. Their storage has a band of extra elements, the *fluff*, on
// each side of each dimension. Indexing reaches it as it reaches any element; iteration skips it.

proc chpl_stencilDomain(type idxType, param strides: strideKind, spans: _tuple, fluff: _tuple,
                        isPeriodic: bool) {
  const state = new unmanaged chpl_RectangularState(spans);
  for param d in 0..<spans.size {
    if fluff(d): int < 0 then halt("a stencilDist's fluff cannot be negative");
    state.fluff(d) = fluff(d): int;
  }
  state.isPeriodic = isPeriodic;
  return new _domain(_domain(spans.size, idxType, strides, false, false, true), state, spans);
}

// A domain's type does not carry the width of the fluff.
proc chpl_refuseStencilType() {
  compilerError("unsupported: making a stencilDist domain from its type alone");
}

proc _domain.chpl_takeFluffFrom(source) {
  if !isDomainType(source.type) || !source.chpl_hasFluff {
    chpl_refuseStencilType();
  } else {
    _state!.fluff = source._state!.fluff;
    _state!.isPeriodic = source._state!.isPeriodic;
  }
}

proc _domain.chpl_fluffedSpans() {
  var spans = chpl_spans();
  if isEmpty() then return spans;
  for d in 0..<rank {
    const width = _state!.fluff(d) * chpl_magnitude(spans(d).stride): int;
    spans(d) = spans(d).between(spans(d).low - width, spans(d).high + width);
  }
  return spans;
}

iter chpl_fluffOffsets(storage) {
  const fluff = storage.dom._state!.fluff;
  for offset in 0..<storage.layout.count {
    var isFluff = false;
    for d in 0..<fluff.size {
      const axis = storage.layout.axes(d), ordinal = offset / axis.step % axis.size;
      isFluff |= ordinal < fluff(d) || ordinal >= axis.size - fluff(d);
    }
    if isFluff then yield offset;
  }
}

// The storage comes zeroed.
proc chpl_initFluff(storage) {
  type eltType = storage.eltType;
  if __primitive("hasRuntimeType", eltType) || !__primitive("isDefaultInitializable", eltType) ||
     !__primitive("isCopyable", eltType) then
    compilerError("unsupported: a stencilDist array of ", eltType: string);
  if !chpl_isPlainNumber(eltType) then
    for offset in chpl_fluffOffsets(storage) do
      chpl_defaultElements(eltType, storage.data + offset, 1);
}

// Before a resize, which may turn fluff into new elements.
proc chpl_clearFluff(storage) {
  for offset in chpl_fluffOffsets(storage) {
    chpl_destroyElements(storage.data + offset, 1);
    chpl_defaultElements(storage.eltType, storage.data + offset, 1);
  }
}

/* Fills the fluff of a periodic array from the opposite side of the domain. Otherwise the fluff
   caches nothing, as there is no other locale. */
proc _array.updateFluff() where domainType.chpl_hasFluff {
  const state = _store.dom._state!, data = _store.data, count = _store.layout.count;
  if !state.isPeriodic || count == 0 then return;
  // A later dimension copies the fluff of the earlier ones too, which fills the corners.
  for d in 0..<rank {
    const axis = _store.layout.axes(d), width = state.fluff(d), inner = axis.size - 2 * width;
    for slab in 0..<count by axis.size * axis.step do
      for k in 0..<2 * width {
        const to = if k < width then k else inner + k;
        const from = width + chpl_modulo(to - width, inner: uint): int;
        for offset in slab..#axis.step do
          data[offset + to * axis.step] = data[offset + from * axis.step];
      }
  }
}

proc _array.boundaries() where domainType.chpl_hasFluff {
  compilerError("unsupported: a stencilDist array's boundaries()");
}

proc _array.noFluffView() where domainType.chpl_hasFluff do return this[_store.dom];
