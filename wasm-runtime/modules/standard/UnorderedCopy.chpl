// A copy that may take effect late, as far as the next fence. All locales share one memory here,
// so it takes effect at once, and the fence has nothing to wait for.

inline proc unorderedCopy(ref dst, const src): void {
  if dst.type != src.type || !isPODType(dst.type) then
    compilerError("unorderedCopy is only supported between identical trivially copyable types");
  dst = src;
}

inline proc unorderedCopyTaskFence(): void {}
