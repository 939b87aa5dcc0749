// C's types, with the sizes that they have on 64-bit Linux, and pointers.
// What needs no `use CTypes` is in internal/CPointers.chpl.

type c_char = int(8), c_schar = int(8), c_uchar = uint(8);
type c_short = int(16), c_ushort = uint(16);
type c_int = int(32), c_uint = uint(32), c_wchar = int(32);
type c_long = int(64), c_ulong = uint(64), c_longlong = int(64), c_ulonglong = uint(64);
type c_intptr = int(64), c_uintptr = uint(64), c_ptrdiff = int(64);
type c_size_t = uint(64), c_ssize_t = int(64);
type c_float = real(32), c_double = real(64);
type c_int8_t = int(8), c_int16_t = int(16), c_int32_t = int(32), c_int64_t = int(64);
type c_uint8_t = uint(8), c_uint16_t = uint(16), c_uint32_t = uint(32), c_uint64_t = uint(64);

type c_ptr = chpl_cPtr;
type c_ptrConst = chpl_cPtrConst;

record c_FILE {}

proc isAnyCPtr(type t) param: bool do return __primitive("typeKind", t) == "pointer";

record c_array {
  type eltType;
  param size;
  var chpl_elements: size*eltType;

  proc init(type eltType, param size) {
    if size < 1 then compilerError("a c_array must have at least one element");
    this.eltType = eltType;
    this.size = size;
  }

  proc init=(const ref other: c_array(?)) {
    this.eltType = other.eltType;
    this.size = other.size;
    this.chpl_elements = other.chpl_elements;
  }

  inline proc ref this(i: integral) ref do return chpl_elements(checkedIndex(i, size));
  inline proc const this(i: integral) const ref do return chpl_elements(checkedIndex(i, size));
  inline proc ref this(param i: integral) ref do return chpl_elements(checkedIndex(i, size));
  inline proc const this(param i: integral) const ref do return chpl_elements(checkedIndex(i, size));

  proc serialize(writer, ref serializer) throws {
    var group = serializer.startList(writer, size: int);
    for i in 0..<size: int do group.writeElement(this[i]);
    group.endList();
  }

  operator =(ref lhs: c_array(?), const ref rhs: c_array(?)) {
    if lhs.eltType != rhs.eltType then compilerError("element type mismatch in c_array assignment");
    if lhs.size != rhs.size then compilerError("size mismatch in c_array assignment");
    for i in 0..<lhs.size: int do lhs[i] = rhs[i];
  }
}

private inline proc checkedIndex(i: integral, param size): int {
  if __primitive("checks") then
    if i: uint >= size: uint then halt("c array index out of bounds ", i, " (indices are 0..", size - 1, ")");
  return i: int;
}

private proc checkedIndex(param i: integral, param size) param: int {
  if i < 0 || i >= size then
    compilerError("c array index out of bounds ", i: string, " (indices are 0..", (size - 1): string, ")");
  return i: int;
}

// Taking addresses

private inline proc addressOf(const ref x: ?t): c_ptr(t) {
  if isDomainType(t) then compilerError("a C pointer cannot point to a domain");
  // The pointer may be indexed, as if the variable were an array.
  __primitive("pun", t);
  return __primitive("address", x): c_ptr(t);
}

inline proc c_addrOf(ref x: ?t): c_ptr(t) do return addressOf(x);
inline proc c_addrOfConst(const ref x: ?t): c_ptrConst(t) do return addressOf(x);

inline proc c_ptrTo(ref x: ?t): c_ptr(t) do return addressOf(x);
inline proc c_ptrToConst(const ref x: ?t): c_ptrConst(t) do return addressOf(x);

private proc firstElement(const ref arr: []): c_ptr(arr.eltType) {
  if !arr.isRectangular() then compilerError("a C pointer can only point to a rectangular array");
  if __primitive("checks") then
    if arr.size == 0 then halt("Can't create a C pointer for an array with 0 elements.");
  if arr.strides != strideKind.one && arr.strides != strideKind.positive then
    for dim in arr.dims() do
      if dim.stride < 0 then halt("unsupported: a C pointer to an array with a negative stride");
  return __primitive("address", arr[arr.domain.low]): c_ptr(arr.eltType);
}

inline proc c_ptrTo(ref arr: []) do return firstElement(arr);
inline proc c_ptrToConst(const arr: []) do return firstElement(arr): c_ptrConst(arr.eltType);

private inline proc refuseEmpty(const ref text) {
  if __primitive("checks") then
    if text.isEmpty() then halt("Can't create a C pointer for an empty ", text.type: string, ".");
}

private proc writableBuffer(ref text): c_ptr(c_uchar) {
  refuseEmpty(text);
  // Appending gives the text a buffer of its own, and leaves a zero after it.
  chpl_appendSpan(text, "\x00".chpl_view, 0);
  text.length -= 1;
  return text.buffer: c_ptr(c_uchar);
}

private proc readableBuffer(const ref text): c_ptrConst(c_uchar) {
  refuseEmpty(text);
  return text.c_str(): c_ptrConst(c_uchar);
}

inline proc c_ptrTo(ref s: string): c_ptr(c_uchar) do return writableBuffer(s);
inline proc c_ptrTo(ref b: bytes): c_ptr(c_uchar) do return writableBuffer(b);
inline proc c_ptrToConst(const ref s: string): c_ptrConst(c_uchar) do return readableBuffer(s);
inline proc c_ptrToConst(const ref b: bytes): c_ptrConst(c_uchar) do return readableBuffer(b);

inline proc c_ptrTo(const ref c): c_ptr(void) where isClassType(c.type) do return c: c_ptr(void);
inline proc c_ptrToConst(const ref c): c_ptrConst(void) where isClassType(c.type) do return c: c_ptrConst(void);

// Pointers to procedures. Only `qsort` and `bsearch` ever call one.

record c_fn_ptr {
  var chpl_target: shared chpl_CFunction?;

  proc chpl_compare(a: chpl_ptr(uint(8)), b: chpl_ptr(uint(8))): int do return chpl_target!.compare(a, b);
}

class chpl_CFunction {
  proc compare(a: chpl_ptr(uint(8)), b: chpl_ptr(uint(8))): int {
    halt("a comparison must take two pointers or references, and return an integer");
  }
}

class chpl_CComparison: chpl_CFunction {
  const procedure;

  override proc compare(a: chpl_ptr(uint(8)), b: chpl_ptr(uint(8))): int {
    type formals = procedure.argTypes, left = formals(0), right = formals(1);
    if isAnyCPtr(left) then return procedure(a: left, b: right): c_int;
    else return procedure((a: c_ptr(left))[0], (b: c_ptr(right))[0]): c_int;
  }
}

proc c_ptrTo(const procedure): c_fn_ptr where isProcedureType(procedure.type) {
  if procedure.argTypes.size == 2 && isIntegralType(procedure.retType) then
    return new c_fn_ptr(new shared chpl_CComparison(procedure));
  else return new c_fn_ptr(new shared chpl_CFunction());
}

// Sizes

proc c_sizeof(type t): c_size_t do return __primitive("sizeOf", t): c_size_t;

proc c_offsetof(type t, param fieldname: string): c_size_t {
  if !isRecordType(t) then compilerError("Cannot call c_offsetof on type that is not a record");
  return __primitive("fieldOffset", t, fieldNumber(t, fieldname)): c_size_t;
}

private proc fieldNumber(type t, param name: string, param i: int = 0) param: int {
  if i == __primitive("numFields", t) then
    compilerError("record '", t: string, "' has no field '", name, "' that is stored");
  else if __primitive("fieldName", t, i) == name && chpl_isStoredField(t, i) then return i;
  else return fieldNumber(t, name, i + 1);
}

proc strLen(x: c_ptrConst(?)): int {
  if x.eltType != c_char && x.eltType != c_uchar then compilerError("strLen needs a pointer to characters");
  return chpl_spanOfCString(x: chpl_ptr(uint(8))).size;
}

// Memory

/* A block this large has pages to itself, and can be freed through any address in its first `maxAlignment` bytes. */
private param largeBlock = 1 << 15;
private param maxAlignment = 1 << 15;

private proc alignedBlock(size: uint, clear: bool, alignment: uint): chpl_ptr(void) {
  if (alignment & (alignment - 1)) != 0 then halt("allocate() called with non-power-of-2 alignment ", alignment);
  if alignment > maxAlignment then halt("unsupported: an alignment of more than ", maxAlignment, " bytes");
  if alignment <= chpl_blockAlignment || size > max(uint(32)) then return chpl_allocateBytes(size: int, 1, clear);
  const mask = alignment - 1;
  // Blocks of one size lie side by side, so a multiple of a cache line or less is aligned already.
  const block = chpl_allocateBytes(((size + mask) & ~mask): int, 1, clear);
  if (block: uint & mask) == 0 then return block;
  chpl_free(block);
  const roomy = chpl_allocateBytes(max(size + alignment, largeBlock): int, 1, clear);
  return ((roomy: uint + mask) & ~mask): chpl_ptr(void);
}

proc allocate(type eltType, size: c_size_t, clear: bool = false, alignment: c_size_t = 0): c_ptr(eltType) {
  const block = alignedBlock(chpl_byteCount(size: int, __primitive("sizeOf", eltType)), clear, alignment);
  return block: chpl_ptr(eltType): c_ptr(eltType);
}

inline proc deallocate(data: c_ptr(void)) do chpl_free(data: chpl_ptr(void));

/* A conversion to `c_ptr(void)` would tell the optimizer that the elements are used as another type. */
inline proc deallocate(data: c_ptr(?)) do chpl_free(data: uint: chpl_ptr(void));
