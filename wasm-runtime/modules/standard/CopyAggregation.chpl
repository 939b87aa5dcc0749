// Aggregators batch the copies that cross between locales. All locales share one memory here, so
// each copy is made at once, which the module's contract allows, and `flush` has nothing left to do.

record DstAggregator {
  type elemType;

  inline proc ref copy(ref dst: elemType, const in srcVal: elemType) {
    dst = srcVal;
  }

  inline proc ref flush(freeBuffers = false) {}
}

record SrcAggregator {
  type elemType;

  inline proc ref copy(ref dst: elemType, const ref src: elemType) {
    dst = src;
  }

  inline proc ref flush(freeBuffers = false) {}
}
