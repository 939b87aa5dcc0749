// Copies of raw bytes between locales, which here are always the same one.

private use CTypes;

private proc copy(dest: c_ptr(void), src: c_ptr(void), locID: int, numBytes: integral) {
  if __primitive("checks") {
    if locID != 0 then halt("locale ID ", locID, " is not in 0..0");
    if numBytes < 0 then halt("cannot copy ", numBytes, " bytes");
  }
  __primitive("copy", dest, src, numBytes);
}

inline proc get(dest: c_ptr(void), src: c_ptr(void), srcLocID: int, numBytes: integral) do
  copy(dest, src, srcLocID, numBytes);

inline proc put(dest: c_ptr(void), src: c_ptr(void), destLocID: int, numBytes: integral) do
  copy(dest, src, destLocID, numBytes);
