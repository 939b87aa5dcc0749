// The buffer between a file and a `fileReader`.
//
//   buffer | read, kept for a mark | unread      | free |
//          ^ offset `base`         ^ cursor      ^ limit ^ capacity
//
// Code looks ahead with `peek`, which keeps all unread bytes in one piece, and moves the cursor only
// once it has succeeded. So a failed read consumes nothing.

private use IOStorage, OS, OS.POSIX;

private param bufferSize = 1 << 16;
private param largestStep = 1 << 28;
private param lowBits = 0x0101_0101_0101_0101: uint;
private param highBits = lowBits << 7;

/* What `peek` gives past the last byte. */
param chpl_endOfInput = -1;

/* The high bit of each byte of `word` that is less than `bound`, which is at most 128. */
inline proc chpl_bytesBelow(word: uint, param bound: int): uint {
  return ~(((word & ~highBits) + lowBits * (0x80 - bound): uint) | word) & highBits;
}

/* The high bit of each byte of `word` that equals `value`. */
inline proc chpl_bytesEqual(word: uint, param value: int): uint {
  return chpl_bytesBelow(word ^ (lowBits * value: uint), 1);
}

/* Columns count codepoints. */
record chpl_textPosition {
  var offset: int;
  var line: int = 1;
  var column: int = 1;

  proc ref pass(text: chpl_textSpan) {
    var i = if offset == 0 && text.hasAt(0, chpl_byteOrderMark.chpl_view) then chpl_byteOrderMark.numBytes else 0;
    while i < text.size {
      if i + 8 <= text.size {
        const word = ((text.start + i): chpl_ptr(uint))[0];
        if (word & highBits) | chpl_bytesEqual(word, 0x0a) == 0 {
          column += 8;
          i += 8;
          continue;
        }
      }
      for k in i..<min(i + 8, text.size) {
        if text(k) == 0x0a then (line, column) = (line + 1, 1);
        else column += text.isBoundary(k): int;
      }
      i += 8;
    }
    offset += text.size;
  }
}

class chpl_readChannel {
  const storage: shared chpl_storage;
  var buffer: chpl_ptr(uint(8));
  var cursor: int;
  var limit: int;
  var capacity: int;
  var base: int;
  /* The offset after the region's last. */
  var end: int;
  var marks: chpl_marks;
  var lock: chpl_ioLock;
  var isClosed: bool;
  /* Of a failed read, which looks like the end of the input until `check` is called. */
  var errno: int;
  /* Why the latest scan failed; empty if the input ended. */
  var problem: string;
  /* How many brackets of the default format are open. */
  var nesting: int;
  var isAtKey: bool;
  /* How many bits of the byte before the offset `bitsEnd` are unread. */
  var spareBits: int;
  var spareByte: int;
  var bitsEnd: int;
  /* Where `base` is in lines and columns, for as long as `countsLines` has held since offset 0. */
  var countsLines: bool;
  var start: chpl_textPosition;

  proc init(storage: shared chpl_storage, bounds: 2*int) {
    this.storage = storage;
    base = bounds(0);
    end = bounds(1);
    storage.addUser();
  }

  proc deinit() {
    this.close();
    chpl_free(buffer: chpl_ptr(void));
  }

  proc close() {
    if !isClosed then storage.removeUser();
    isClosed = true;
    limit = cursor;
    marks.count = 0;
  }

  inline proc offset(): int do return base + cursor;
  inline proc available(): int do return limit - cursor;

  /* Adds to the unread bytes, or returns false. */
  proc fill(): bool {
    if isClosed then errno = EBADF;
    if errno != 0 || base + limit >= end then return false;
    const dropped = if marks.count > 0 then marks.offsets[0] - base else cursor;
    if dropped > 0 {
      if countsLines && start.offset == base then start.pass(new chpl_textSpan(buffer, dropped));
      __primitive("copy", buffer, buffer + dropped, limit - dropped);
      base += dropped;
      cursor -= dropped;
      limit -= dropped;
    }
    // It starts small, since a program may make a reader for each of many short strings.
    if capacity - limit <= min(limit, bufferSize) then
      this.resize(max(capacity + min(capacity, largestStep),
                      if storage.isBuffered || !storage.isSeekable then bufferSize else 512));
    const count = storage.readAt(buffer + limit, min(capacity - limit, end - base - limit), base + limit);
    if count < 0 then errno = -count;
    else limit += count;
    return count > 0;
  }

  proc resize(size: int) {
    capacity = size;
    chpl_resizeBlock(buffer, capacity);
  }

  /* Whether `count` bytes are there to read. */
  proc has(count: int): bool {
    while this.available() < count do
      if !this.fill() then return false;
    return true;
  }

  /* The byte `k` places after the cursor. */
  inline proc peek(k: int): int {
    return if cursor + k < limit || this.has(k + 1) then buffer[cursor + k]: int else chpl_endOfInput;
  }

  /* Bytes that were peeked at; good until the next look. */
  inline proc span(first: int, end: int): chpl_textSpan {
    return new chpl_textSpan(buffer + (cursor + first), end - first);
  }

  /* Where `value` next is, from place `k` on; or else how many bytes are left, or at least `most`. */
  proc findByte(value: int, in k: int, most: int = max(int)): int {
    const pattern = lowBits * value: uint;
    while k < most && this.has(k + 1) {
      const (start, count) = (buffer + cursor, this.available());
      while k + 8 <= count {
        const word = ((start + k): chpl_ptr(uint))[0] ^ pattern;
        const zeros = (word - lowBits) & ~word & highBits;
        if zeros != 0 then return k + __primitive("ctz", zeros): int / 8;
        k += 8;
      }
      while k < count {
        if start[k] == value then return k;
        k += 1;
      }
    }
    return k;
  }

  proc matchesAt(k: int, pattern: chpl_textSpan): bool {
    for i in 0..<pattern.size do
      if this.peek(k + i) != pattern(i) then return false;
    return true;
  }

  /* As `findByte`, for a pattern that is not empty. */
  proc find(pattern: chpl_textSpan, most: int = max(int)): int {
    var k = this.findByte(pattern(0), 0, most);
    while k < most && this.peek(k) != chpl_endOfInput && !this.matchesAt(k, pattern) do
      k = this.findByte(pattern(0), k + 1, most);
    return k;
  }

  /* How many bytes the next `count` codepoints, or bytes, take. */
  proc measure(count: int, isUtf8: bool): int {
    if !isUtf8 then return if this.has(count) then count else this.available();
    var k = 0;
    for 1..count {
      const lead = this.peek(k);
      if lead == chpl_endOfInput then break;
      k += chpl_sequenceSize(lead);
    }
    return if this.has(k) then k else this.available();
  }

  /* Sets a `string` or `bytes` to a span of the buffer, in the memory that it already has. */
  proc assign(ref target, source: chpl_textSpan): void throws {
    const codepoints = if target.type == string then this.countCodepoints(source) else 0;
    target.length = 0;
    target.codepointCount = 0;
    chpl_appendSpan(target, source, codepoints);
  }

  proc countCodepoints(source: chpl_textSpan): int throws {
    var seen: uint = 0;
    const words = source.start: chpl_ptr(uint);
    for i in 0..<source.size / 8 do seen |= words[i];
    for i in source.size / 8 * 8..<source.size do seen |= source.start[i];
    if seen & highBits == 0 then return source.size;
    if !source.isUtf8() then
      throw chpl_fileError(EILSEQ, "while reading a string " + this.place() + "; read it as bytes if it is not UTF-8");
    return source.countCodepoints();
  }

  /* Reads `count` bytes into `target`, and steps over `skipped` more. */
  proc take(ref target, count: int, skipped: int = 0): void throws {
    this.check();
    this.assign(target, this.span(0, count));
    cursor += count + skipped;
  }

  /* Reads all that is left. A long text takes the buffer itself, so that memory need not hold it twice. */
  proc takeRest(ref target): void throws {
    param most = max(int(32)): int;
    const expected = if storage.isSeekable && !isClosed then min(storage.size(), end) - base else 0;
    if expected - cursor <= most && expected > max(capacity, bufferSize) then this.resize(expected + bufferSize + 1);
    if expected - cursor > most || this.has(most + 1) then
      throw new owned InsufficientCapacityError("a string or bytes value cannot hold 2 GiB or more " + this.place());
    const count = this.available();
    if count < bufferSize || cursor > 0 || marks.count > 0 {
      this.take(target, count);
      return;
    }
    this.check();
    const codepoints = if target.type == string then this.countCodepoints(this.span(0, count)) else 0;
    this.resize(count);
    if target.capacity != 0 then chpl_free(target.buffer: chpl_ptr(void));
    target.buffer = buffer;
    (target.length, target.capacity, target.codepointCount) = (count: int(32), count: int(32), codepoints: int(32));
    buffer = nil;
    (base, limit, capacity) = (base + count, 0, 0);
  }

  /* Steps over up to `count` bytes, keeping none, and says how many there were. */
  proc skip(count: int): int {
    var left = count;
    while left > 0 && this.has(1) {
      const step = min(left, this.available());
      cursor += step;
      left -= step;
    }
    return count - left;
  }

  proc seek(bounds: 2*int): void throws {
    if !storage.isSeekable then throw chpl_fileError(ESPIPE, "in seek " + storage.place());
    if marks.count > 0 then throw chpl_fileError(EINVAL, "in seek under a mark " + storage.place());
    (base, end) = bounds;
    (cursor, limit) = (0, 0);
    start = new chpl_textPosition();
  }

  proc revert() do cursor = marks.pop() - base;

  /* A deserializer that throws leaves its marks behind. */
  inline proc dropMarksAbove(count: int) do marks.count = min(marks.count, count);

  /* High bits first. */
  proc takeBits(ref bits: uint, count: int): bool {
    if bitsEnd != this.offset() then spareBits = 0;
    if !this.has((count - spareBits + 7) / 8) then return false;
    bits = 0;
    for 1..count {
      if spareBits == 0 {
        (spareByte, spareBits) = (this.peek(0), 8);
        cursor += 1;
      }
      spareBits -= 1;
      bits = (bits << 1) | ((spareByte >> spareBits) & 1): uint;
    }
    bitsEnd = this.offset();
    return true;
  }

  proc place(): string do return storage.place(this.offset());

  /* As `place`, for the byte `k` places on, with its line and column if those are known. */
  proc placeInLines(k: int): string {
    const place = storage.place(this.offset() + k);
    if start.offset != base then return place;
    var position = start;
    position.pass(new chpl_textSpan(buffer, cursor + k));
    return place + ", line " + position.line: string + ", column " + position.column: string;
  }

  inline proc check(): void throws {
    if errno != 0 then throw this.systemError();
  }

  proc systemError(): owned Error {
    const code = errno;
    errno = 0;
    const what = if isClosed then "Operation attempted on a closed fileReader " else "while reading ";
    return chpl_fileError(code, what + this.place());
  }

  /* Records why a scan fails at place `k`, and returns false. */
  proc refuse(k: int, reason: string): bool {
    problem = if this.peek(k) == chpl_endOfInput then "" else reason;
    return false;
  }

  proc refuseAtEnd(): bool {
    problem = "";
    return false;
  }

  /* Whether the latest scan failed only because no more values follow. */
  proc hasEnded(): bool do return errno == 0 && problem.isEmpty() && nesting == 0;

  /* The error for the latest scan. */
  proc failure(subject: string): owned Error {
    if errno != 0 then return this.systemError();
    const details = "while reading " + subject + " " + this.place();
    if !problem.isEmpty() && this.offset() == 0 &&
        (this.peek(0) >= 0xfe || this.matchesAt(0, chpl_byteOrderMark.chpl_view)) then
      problem = "the input starts with a byte-order mark; save it as UTF-8 without one";
    if !problem.isEmpty() then return new owned BadFormatError(details, problem);
    if nesting > 0 then return new owned UnexpectedEofError(details);
    return new owned EofError(details);
  }

  proc endError(subject: string): owned Error {
    this.refuseAtEnd();
    return this.failure(subject);
  }
}
