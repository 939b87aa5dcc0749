// How `string` and `bytes` hold their contents. The compiler lays out literals bit by bit, so the
// fields' order and types are fixed. A capacity of 0 marks memory that is never written or freed,
// which copies therefore share. For `bytes`, `codepointCount` has no meaning.

record _string {
  var buffer: chpl_ptr(uint(8));
  var length: int(32);
  var capacity: int(32);
  var codepointCount: int(32);

  proc init() {}

  proc init=(const ref other: _string) {
    init this;
    chpl_assignText(this, other);
  }

  proc deinit() {
    if capacity != 0 then chpl_free(buffer: chpl_ptr(void));
  }

  inline proc chpl_view: chpl_textSpan do return new chpl_textSpan(buffer, length: int);
}

record _bytes {
  var buffer: chpl_ptr(uint(8));
  var length: int(32);
  var capacity: int(32);
  var codepointCount: int(32);

  proc init() {}

  proc init=(const ref other: _bytes) {
    init this;
    chpl_assignText(this, other);
  }

  proc init=(const ref other: _string) {
    init this;
    chpl_assignText(this, other);
  }

  proc deinit() {
    if capacity != 0 then chpl_free(buffer: chpl_ptr(void));
  }

  inline proc chpl_view: chpl_textSpan do return new chpl_textSpan(buffer, length: int);
}

proc chpl_isText(type t) param: bool do return t == string || t == bytes;

private param maxLength = 0x7fff_ffff;

private proc allocate(size: int): chpl_ptr(uint(8)) {
  const block = chpl_alloc(size: uint, __primitive("site"));
  if size > maxLength then chpl_failWith("out of memory: a string or bytes value cannot hold 2 GiB or more");
  return block: chpl_ptr(uint(8));
}

proc chpl_assignText(ref target, const ref source) {
  if source.capacity != 0 && source.length <= target.capacity {
    __primitive("copy", target.buffer, source.buffer, source.length);
  } else {
    if target.capacity != 0 then chpl_free(target.buffer: chpl_ptr(void));
    if source.capacity == 0 {
      target.buffer = source.buffer;
      target.capacity = 0;
    } else {
      target.buffer = allocate(source.length: int);
      target.capacity = source.length;
      __primitive("copy", target.buffer, source.buffer, source.length);
    }
  }
  target.length = source.length;
  target.codepointCount = source.codepointCount;
}

/* An empty value with room for `size` bytes. */
proc chpl_reserveText(type t, size: int): t {
  var result: t;
  if size != 0 {
    result.buffer = allocate(size);
    result.capacity = size: int(32);
  }
  return result;
}

/* `tail` may lie within `target`, so the old buffer is freed only after both are copied. */
proc chpl_appendSpan(ref target, tail: chpl_textSpan, codepoints: int) {
  if tail.size == 0 then return;
  const size = target.length: int + tail.size;
  if size <= target.capacity {
    __primitive("copy", target.buffer + target.length: int, tail.start, tail.size);
  } else {
    const roomy = size + target.length: int / 2;
    const capacity = if roomy <= maxLength then roomy else size;
    const grown = allocate(capacity);
    __primitive("copy", grown, target.buffer, target.length);
    __primitive("copy", grown + target.length: int, tail.start, tail.size);
    if target.capacity != 0 then chpl_free(target.buffer: chpl_ptr(void));
    target.buffer = grown;
    target.capacity = capacity: int(32);
  }
  target.length = size: int(32);
  target.codepointCount += codepoints: int(32);
}

inline proc chpl_appendText(ref target, const ref tail) {
  chpl_appendSpan(target, tail.chpl_view, tail.codepointCount: int);
}

// Single ASCII characters point into this literal, so iterating over a string allocates nothing.
private param asciiTable =
  "\x00\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c\x0d\x0e\x0f" +
  "\x10\x11\x12\x13\x14\x15\x16\x17\x18\x19\x1a\x1b\x1c\x1d\x1e\x1f" +
  " !\"#$%&'()*+,-./0123456789:;<=>?@ABCDEFGHIJKLMNOPQRSTUVWXYZ[\\]^_" +
  "`abcdefghijklmnopqrstuvwxyz{|}~\x7f";

/* A `string` or `bytes` with the contents of `span`, which for a string must be UTF-8. */
proc chpl_copySpan(type t, span: chpl_textSpan): t {
  var result: t;
  if span.size == 1 && span(0) < 0x80 {
    const table: string = asciiTable;
    result.buffer = table.buffer + span(0);
    result.length = 1;
    result.codepointCount = 1;
  } else {
    chpl_appendSpan(result, span, if t == string then span.countCodepoints() else 0);
  }
  return result;
}

proc chpl_concatenate(const ref a, const ref b): a.type {
  var result = chpl_reserveText(a.type, a.length: int + b.length: int);
  chpl_appendText(result, a);
  chpl_appendText(result, b);
  return result;
}

proc chpl_repeat(const ref s, count: int): s.type {
  const copies = if count < 0 || s.length == 0 then 0 else count;
  // A size too large for `int` reads as negative, and the allocator refuses it.
  var result = chpl_reserveText(s.type, chpl_byteCount(copies, s.length: int): int);
  for 1..copies do chpl_appendText(result, s);
  return result;
}
