// Cuts a file into chunks at its delimiters, and reads the values of one chunk. A chunk is a range of offsets.

private use IO, List;

proc readerOf(f: file, region: range(?), type deserializerType) throws {
  var deserializer: deserializerType;
  return f.reader(locking = false, region = region, deserializer = deserializer);
}

/* The offset after the first delimiter that starts at `first` or later; `end` if there is none. */
proc afterDelimiter(f: file, delim: bytes, first: int, end: int): int throws {
  if delim.isEmpty() then throw new owned IllegalArgumentError("delim", "must not be empty");
  if first >= end then return end;
  const reader = f.reader(locking = false, region = first..<end);
  var skipped: bytes;
  reader.readThrough(delim, skipped);
  return reader.offset();
}

/* Where the `i`th of `n` equal shares starts. */
proc shareStart(first: int, end: int, i: int, n: int): int do return first + (end - first) * i / n;

/* The `n + 1` offsets that bound `n` chunks, of which some may be empty. */
proc chunkBounds(f: file, delim: bytes, n: int, first: int, end: int) throws {
  var offsets: [0..n] int = first;
  for i in 1..n do
    offsets[i] = afterDelimiter(f, delim, max(offsets[i - 1], shareStart(first, end, i, n)), end);
  return offsets;
}

/* Steps over the delimiter, and blanks before it, unless the value's own deserializer has taken it. */
private proc skipDelimiter(reader, delim: bytes) throws {
  if reader.matchLiteral(delim, ignoreWhitespace = false) then return;
  reader.mark();
  var byte: uint(8);
  while reader.readByte(byte) && chpl_isAsciiSpace(byte) {
    if reader.matchLiteral(delim, ignoreWhitespace = false) {
      reader.commit();
      return;
    }
  }
  reader.revert();
}

/* The kinds of value that a chunk can be read as. Each `next` returns false at the chunk's end. */
record lineFormat {
  type valueType;
  type deserializerType = defaultDeserializer;
  const delim = b"\n";

  proc next(reader, ref line: valueType): bool throws do return reader.readLine(line);
}

record delimitedFormat {
  type valueType;
  type deserializerType;
  const delim: bytes;

  proc next(reader, ref value: valueType): bool throws {
    // Read as a word, text would run on through the delimiter.
    if chpl_isText(valueType) && deserializerType == defaultDeserializer {
      if delim == b"\n" then return reader.readLine(value, stripNewline = true);
      return reader.readThrough(chpl_copySpan(valueType, delim.chpl_view), value, stripSeparator = true);
    } else {
      if !reader.read(value) then return false;
      skipDelimiter(reader, delim);
      return true;
    }
  }
}

/* Items may hold the delimiter, and its end may belong to the next item, as "@" does in "\n@". */
record itemFormat {
  type valueType;
  type deserializerType;
  const delim: bytes;

  /* Reads an item that starts within or just after the delimiter that the reader is at. Returns its start, or -1. */
  proc tryAtDelimiter(reader, ref item: valueType): int throws {
    for skipped in 0..delim.size by -1 {
      const start = reader.mark() + skipped;
      try {
        reader.advance(skipped);
        if reader.read(item) {
          reader.commit();
          return start;
        }
      } catch {
        // No item starts here.
      }
      reader.revert();
    }
    return -1;
  }

  proc next(reader, ref item: valueType): bool throws {
    reader.mark();
    const isAtDelimiter = reader.matchLiteral(delim, ignoreWhitespace = false);
    reader.revert();
    if isAtDelimiter && this.tryAtDelimiter(reader, item) >= 0 then return true;
    skipDelimiter(reader, delim);
    return reader.read(item);
  }

  /* The start and end of the first item that can be read at a delimiter from `first` on; else `end` for both. */
  proc probe(f: file, in first: int, end: int): (int, int) throws {
    var item: valueType;
    while true {
      const after = afterDelimiter(f, delim, first, end);
      if after == end then break;
      const reader = readerOf(f, after - delim.size..<end, deserializerType);
      const start = this.tryAtDelimiter(reader, item);
      if start >= 0 then return (start, reader.offset());
      first = after - delim.size + 1;
    }
    return (end, end);
  }
}

/* What one task read. */
record chunkValues {
  type valueType;
  var values: list(valueType);
  var stoppedAt: int;
  var error: owned Error?;
}

/* Reads the values that start in `chunk`. None may go beyond `end`. */
proc readChunk(f: file, format, chunk: range, end: int, ref result: chunkValues(format.valueType)) {
  try {
    const reader = readerOf(f, chunk.lowBound..<end, format.deserializerType);
    while reader.offset() <= chunk.highBound {
      var value: format.valueType;
      if !format.next(reader, value) then break;
      result.values.pushBack(value);
    }
    result.stoppedAt = reader.offset();
  } catch error {
    result.error = error;
  }
}
