// What C pointers can do without `use CTypes`, beyond the compiler's indexing, `+`, `==` and casts.

inline proc chpl_cPtr.deref() ref do return this[0];
inline proc chpl_cPtrConst.deref() const ref do return this[0];

proc chpl_cPtr.hash(): uint do return chpl_hash(this);
proc chpl_cPtrConst.hash(): uint do return chpl_hash(this);

inline operator -(a: chpl_cPtr, b: integral) do return a + (-(b: int));
inline operator -(a: chpl_cPtrConst, b: integral) do return a + (-(b: int));

inline operator -(a: chpl_cPtr, b: chpl_cPtr): int do return distance(a, b);
inline operator -(a: chpl_cPtrConst, b: chpl_cPtrConst): int do return distance(a, b);

private inline proc distance(a, b): int {
  if a.eltType != b.eltType then
    compilerError("cannot subtract a '", b.type: string, "' from a '", a.type: string, "'");
  return (a: int - b: int) / (if a.eltType == void then 1 else __primitive("sizeOf", a.eltType));
}

inline operator :(x: chpl_cPtr, type t: string): string do return addressText(x: uint);
inline operator :(x: chpl_cPtrConst, type t: string): string do return addressText(x: uint);

private proc addressText(address: uint): string {
  var text: chpl_text;
  text.put("0x");
  for shift in 0..max(63 - __primitive("clz", address): int, 0) by -4 align 0 do
    text.putByte("0123456789abcdef".byte((address >> shift): int & 0xf));
  return text.toValue(string);
}

/* The bytes before the first zero. A nil pointer has none. */
proc chpl_spanOfCString(start: chpl_ptr(uint(8))): chpl_textSpan {
  var size = 0;
  if start != nil then
    while start[size] != 0 do size += 1;
  return new chpl_textSpan(start, size);
}

// Text as C sees it

inline proc _string.c_str(): chpl_cPtrConst(int(8)) do
  return terminated(this.chpl_view, this.capacity): chpl_cPtrConst(int(8));

inline proc _bytes.c_str(): chpl_cPtrConst(int(8)) do
  return terminated(this.chpl_view, this.capacity): chpl_cPtrConst(int(8));

/* The allocator rounds every size up to a multiple of this. */
param chpl_blockAlignment = 16;

/* Other tasks may be reading the text, so it never moves. The zero that they may also write is past its end. */
private proc terminated(text: chpl_textSpan, capacity: int): chpl_ptr(uint(8)) {
  if text.size == 0 then return "".chpl_view.start;
  if capacity == 0 {
    if text(text.size) == 0 then return text.start;
  } else if text.size < capacity || capacity % chpl_blockAlignment != 0 {
    text.start[text.size] = 0;
    return text.start;
  }
  return terminatedCopy(text);
}

// Copies of the texts that have no room for a zero, in a hash table keyed by the original's address.
// Other contents at that address mean that the original is gone, and its copy is then reused.

private record textCopy {
  var original: chpl_ptr(uint(8));
  var start: chpl_ptr(uint(8));
  var size: int;
}

private var copies: chpl_ptr(textCopy);
private var slotCount: int;
private var copyCount: int;
private var copiesLock: uint(32);

private proc slotFor(original: chpl_ptr(uint(8))): chpl_ptr(textCopy) {
  var i = chpl_mixBits(original: uint): int & (slotCount - 1);
  while copies[i].original != nil && copies[i].original != original do i = (i + 1) & (slotCount - 1);
  return copies + i;
}

private proc growCopies() {
  const earlier = copies, count = slotCount;
  slotCount = max(2 * count, 16);
  copies = chpl_allocateZeroed(textCopy, slotCount);
  for i in 0..<count do
    if earlier[i].original != nil then slotFor(earlier[i].original)[0] = earlier[i];
  chpl_free(earlier);
}

private proc terminatedCopy(text: chpl_textSpan): chpl_ptr(uint(8)) {
  chpl_spinLock(__primitive("address", copiesLock));
  defer chpl_spinUnlock(__primitive("address", copiesLock));
  if 2 * copyCount >= slotCount then growCopies();
  ref copy = slotFor(text.start)[0];
  if copy.original == nil then copyCount += 1;
  if !text.equals(copy.start, copy.size: int(32)) {
    copy = new textCopy(text.start, chpl_reallocate(copy.start, text.size + 1), text.size);
    __primitive("copy", copy.start, text.start, text.size);
    copy.start[text.size] = 0;
  }
  return copy.start;
}

// Text from C's buffers. A `length` of -1 means up to the first zero byte.

private proc spanOfBuffer(x, length: int): chpl_textSpan {
  if x.eltType != int(8) && x.eltType != uint(8) then
    compilerError("text cannot be made from a buffer of '", x.eltType: string, "'");
  const start = x: chpl_ptr(uint(8));
  if length < -1 then halt("a buffer cannot have the length ", length);
  return if length == -1 || start == nil then chpl_spanOfCString(start) else new chpl_textSpan(start, length);
}

private proc adopt(type t, span: chpl_textSpan, size: int): t {
  var result: t;
  if span.start == nil then return result;
  result.buffer = span.start;
  result.length = span.size: int(32);
  result.capacity = max(size, span.size, 1): int(32);
  if t == string then result.codepointCount = span.countCodepoints(): int(32);
  chpl_clearBookmark(result);
  return result;
}

proc type _bytes.createCopyingBuffer(x: chpl_cPtrConst(?), length: int = -1, size: int = length + 1): _bytes do
  return chpl_copySpan(_bytes, spanOfBuffer(x, length));

proc type _string.createCopyingBuffer(x: chpl_cPtrConst(?), length: int = -1, size: int = length + 1,
                                      policy: decodePolicy = decodePolicy.strict): _string throws do
  return _bytes.createCopyingBuffer(x, length).decode(policy);

// Borrowing copies too. Copies of a text that does not own its buffer share it, and could outlive it.

proc type _bytes.createBorrowingBuffer(x: _bytes): _bytes do return x;
proc type _string.createBorrowingBuffer(x: _string): _string do return x;

proc type _bytes.createBorrowingBuffer(x: chpl_cPtrConst(?), length: int = -1, size: int = length + 1): _bytes do
  return _bytes.createCopyingBuffer(x, length);

proc type _string.createBorrowingBuffer(x: chpl_cPtrConst(?), length: int = -1,
                                        size: int = length + 1): _string throws do
  return _string.createCopyingBuffer(x, length);

proc type _bytes.createAdoptingBuffer(x: chpl_cPtrConst(?), length: int = -1, size: int = length): _bytes do
  return adopt(_bytes, spanOfBuffer(x, length), size);

proc type _string.createAdoptingBuffer(x: chpl_cPtrConst(?), length: int = -1, size: int = length): _string throws {
  const span = spanOfBuffer(x, length);
  if !span.isUtf8() then throw new owned DecodeError();
  return adopt(_string, span, size);
}
