// The methods of `bytes`: any sequence of bytes, with ASCII's idea of letters and spaces.
// Within them `bytes` would name the iterator, so the types are spelled `_string` and `_bytes`.

enum decodePolicy { strict, replace, drop, escape }

inline proc _bytes.size: int do return this.length: int;
inline proc _bytes.this(i: integral): uint(8) do return this.byte(i: int);
inline proc _bytes.this(i: byteIndex): uint(8) do return this.byte(i: int);

proc _bytes.this(r: range(?)): _bytes {
  return chpl_sliceBytes(_bytes, this.chpl_view, chpl_positionsIn(_bytes, r, this.size));
}

proc _bytes.item(i: int): _bytes {
  chpl_checkTextIndex(_bytes, i, this.size);
  return chpl_copySpan(_bytes, this.chpl_view.part(i, i + 1));
}

iter _bytes.items(): _bytes {
  foreach i in 0..<this.size do yield this.item(i);
}

iter _bytes.these(): uint(8) {
  foreach i in 0..<this.size do yield this.buffer[i];
}

proc ref _bytes.appendByteValues(x: integral...) {
  for param i in 0..<x.size {
    var value = x(i).safeCast(uint(8));
    chpl_appendSpan(this, new chpl_textSpan(__primitive("address", value), 1), 0);
  }
}

proc _bytes.toHexadecimal(uppercase: bool = false, type resultType = _bytes): resultType {
  const alphabet = if uppercase then "0123456789ABCDEF" else "0123456789abcdef";
  const digits = alphabet.chpl_view;
  var text: chpl_text;
  for value in this.these() {
    text.putByte(digits(value: int / 16));
    text.putByte(digits(value: int % 16));
  }
  return text.toValue(resultType);
}

proc _bytes.decode(policy: decodePolicy = decodePolicy.strict): _string throws {
  const whole = this.chpl_view;
  var text: chpl_text;
  var i = 0;
  while i < whole.size {
    const verdict = whole.checkSequence(i);
    const end = i + abs(verdict);
    if verdict > 0 {
      text.putSpan(whole.part(i, end));
    } else if policy == decodePolicy.strict {
      throw new owned DecodeError();
    } else if policy == decodePolicy.replace {
      text.putCodepoint(0xfffd);
    } else if policy == decodePolicy.escape {
      for k in i..<end do text.putCodepoint(0xdc00 | whole(k));
    }
    i = end;
  }
  return text.toValue(_string);
}

proc param _bytes.byte(param i: int) param: uint(8) do return this[i];

proc param _bytes.toByte() param: uint(8) {
  if this.numBytes != 1 then compilerError("bytes.toByte() only accepts single-byte values");
  return this[0];
}

inline proc _bytes.numBytes: int do return this.length: int;
inline proc _bytes.isEmpty(): bool do return this.length == 0;
proc _bytes.indices do return 0..<this.size;
proc _bytes.byteIndices do return 0..<this.size;
proc _bytes.localize(): _bytes do return this;
proc _bytes.hash(): uint do return chpl_hashSpan(this.chpl_view);

inline proc _bytes.byte(i: int): uint(8) {
  chpl_checkTextIndex(_bytes, i, this.length: int);
  return this.buffer[i];
}

proc _bytes.toByte(): uint(8) {
  if this.length != 1 then halt("bytes.toByte() only accepts single-byte values");
  return this.buffer[0];
}

iter _bytes.bytes(): uint(8) {
  foreach i in 0..<this.length: int do yield this.buffer[i];
}

proc _bytes.startsWith(patterns: _bytes...): bool {
  for param i in 0..<patterns.size do
    if this.chpl_view.hasAt(0, patterns(i).chpl_view) then return true;
  return false;
}

proc _bytes.endsWith(patterns: _bytes...): bool {
  for param i in 0..<patterns.size do
    if this.chpl_view.hasAt(this.numBytes - patterns(i).numBytes, patterns(i).chpl_view) then return true;
  return false;
}

proc _bytes.contains(pattern: _bytes): bool {
  return pattern.length == 0 || this.chpl_view.find(pattern.chpl_view, 0) >= 0;
}

proc _bytes.contains(pattern: _bytes, indices: range(?)): bool {
  return this.find(pattern, indices) >= 0 || pattern.length == 0;
}

proc _bytes.find(pattern: _bytes): int {
  return chpl_find(this.chpl_view, pattern.chpl_view, chpl_wholeRegion(this));
}

proc _bytes.find(pattern: _bytes, indices: range(?)): int {
  return chpl_find(this.chpl_view, pattern.chpl_view, chpl_searchRegion(this, indices));
}

proc _bytes.rfind(pattern: _bytes): int {
  return chpl_findLast(this.chpl_view, pattern.chpl_view, chpl_wholeRegion(this));
}

proc _bytes.rfind(pattern: _bytes, indices: range(?)): int {
  return chpl_findLast(this.chpl_view, pattern.chpl_view, chpl_searchRegion(this, indices));
}

proc _bytes.count(pattern: _bytes): int {
  return chpl_count(_bytes, this.chpl_view, pattern.chpl_view, chpl_wholeRegion(this));
}

proc _bytes.count(pattern: _bytes, indices: range(?)): int {
  return chpl_count(_bytes, this.chpl_view, pattern.chpl_view, chpl_searchRegion(this, indices));
}

proc _bytes.replace(pattern: _bytes, replacement: _bytes, count: int = -1): _bytes {
  return chpl_replace(_bytes, this.chpl_view, pattern.chpl_view, replacement.chpl_view, count);
}

iter _bytes.split(sep: _bytes, maxsplit: int = -1, ignoreEmpty: bool = false): _bytes {
  var piece: chpl_textSpan;
  var first = 0;
  var splits = 0;
  while chpl_nextPiece(this.chpl_view, sep.chpl_view, splits == maxsplit, ignoreEmpty, first, piece) {
    yield chpl_copySpan(_bytes, piece);
    splits += 1;
  }
}

iter _bytes.split(maxsplit: int = -1): _bytes {
  var word: chpl_textSpan;
  var first = 0;
  var splits = 0;
  while chpl_nextWord(_bytes, this.chpl_view, splits == maxsplit, first, word) {
    yield chpl_copySpan(_bytes, word);
    splits += 1;
  }
}

proc _bytes.join(const x: _bytes...): _bytes do return chpl_join(this, x);

proc _bytes.join(const x): _bytes where !chpl_isText(x.type) do return chpl_join(this, x);

proc _bytes.strip(chars: _bytes = b" \t\r\n", leading: bool = true, trailing: bool = true): _bytes {
  return chpl_strip(_bytes, this.chpl_view, chars.chpl_view, leading, trailing);
}

proc _bytes.partition(sep: _bytes): 3*_bytes do return chpl_partitionText(_bytes, this.chpl_view, sep.chpl_view);

proc _bytes.dedent(columns: int = 0, ignoreFirst: bool = true): _bytes {
  return chpl_dedent(_bytes, this.chpl_view, columns, ignoreFirst);
}

proc _bytes.isUpper(): bool do return chpl_hasOneCase(_bytes, this.chpl_view, true);
proc _bytes.isLower(): bool do return chpl_hasOneCase(_bytes, this.chpl_view, false);
proc _bytes.isTitle(): bool do return chpl_isTitle(_bytes, this.chpl_view);
proc _bytes.isSpace(): bool do return chpl_allAre(_bytes, this.chpl_view, chpl_characterClass.space);
proc _bytes.isAlpha(): bool do return chpl_allAre(_bytes, this.chpl_view, chpl_characterClass.alpha);
proc _bytes.isDigit(): bool do return chpl_allAre(_bytes, this.chpl_view, chpl_characterClass.digit);
proc _bytes.isAlnum(): bool do return chpl_allAre(_bytes, this.chpl_view, chpl_characterClass.alnum);
proc _bytes.isPrintable(): bool do return chpl_allAre(_bytes, this.chpl_view, chpl_characterClass.printable);

proc _bytes.toLower(): _bytes do return chpl_recase(_bytes, this.chpl_view, chpl_casing.lower);
proc _bytes.toUpper(): _bytes do return chpl_recase(_bytes, this.chpl_view, chpl_casing.upper);
proc _bytes.toTitle(): _bytes do return chpl_recase(_bytes, this.chpl_view, chpl_casing.title);
proc _bytes.capitalize(): _bytes do return chpl_recase(_bytes, this.chpl_view, chpl_casing.sentence);
