// C's types, with the sizes that they have on 64-bit Linux, and pointers.

type c_char = int(8), c_schar = int(8), c_uchar = uint(8);
type c_short = int(16), c_ushort = uint(16);
type c_int = int(32), c_uint = uint(32);
type c_long = int(64), c_ulong = uint(64), c_longlong = int(64), c_ulonglong = uint(64);
type c_intptr = int(64), c_uintptr = uint(64), c_ptrdiff = int(64);
type c_size_t = uint(64), c_ssize_t = int(64);
type c_float = real(32), c_double = real(64);

type c_ptr = chpl_cPtr;
type c_ptrConst = chpl_cPtrConst;

inline proc c_ptr.deref() ref do return this[0];
inline proc c_ptrConst.deref() const ref do return this[0];

record c_array {
  type eltType;
  param size;
  var chpl_elements: size*eltType;

  inline proc ref this(i: integral) ref do return chpl_elements(i);
  inline proc const this(i: integral) const ref do return chpl_elements(i);
}

inline proc c_addrOf(ref x: ?t): c_ptr(t) {
  // The pointer may be indexed, as if the variable were an array.
  __primitive("pun", t);
  return __primitive("address", x): c_ptr(t);
}
