// A `fileReader`'s ways to read text in bulk: by line, up to a separator, by size, or all of it.
// A size counts codepoints for a `string` and bytes otherwise; a negative one sets no limit.

private use IOReader, IOReadChannel, OS;

private param newline = 0x0a;
private param carriageReturn = 0x0d;

private type channelType = borrowed chpl_readChannel;

/* So many bytes are certain to hold more than `maxSize` units. */
private proc searchLimit(maxSize: int): int {
  return if maxSize < 0 || maxSize > 1 << 40 then max(int) else 4 * maxSize + 4;
}

private proc exceeds(channel: channelType, count: int, maxSize: int, isUtf8: bool): bool {
  if maxSize < 0 || count <= maxSize then return false;
  return !isUtf8 || channel.span(0, count).countCodepoints() > maxSize;
}

/* The bytes of the next line to keep, and those of its ending to drop. Both are 0 at the end of the input. */
private proc measureLine(channel: channelType, maxSize: int, strips: bool, isUtf8: bool): 2*int throws {
  const size = channel.findByte(newline, 0, searchLimit(maxSize));
  const whole = if channel.peek(size) == newline then size + 1 else size;
  var kept = if strips then size else whole;
  if strips && size > 0 && whole > size && channel.peek(size - 1) == carriageReturn then kept -= 1;
  if exceeds(channel, kept, maxSize, isUtf8) then
    throw new owned BadFormatError("line longer than maxSize in readLine " + channel.place());
  return (kept, whole - kept);
}

private proc takeLine(reader, ref line, maxSize: int, strips: bool): bool throws {
  const channel = reader.chpl_enter();
  defer reader.unlock();
  const (kept, dropped) = measureLine(channel, maxSize, strips, line.type == string);
  channel.take(line, kept, dropped);
  return kept + dropped > 0;
}

proc fileReader.readLine(ref s: string, maxSize: int = -1, stripNewline: bool = false): bool throws {
  return takeLine(this, s, maxSize, stripNewline);
}

proc fileReader.readLine(ref b: bytes, maxSize: int = -1, stripNewline: bool = false): bool throws {
  return takeLine(this, b, maxSize, stripNewline);
}

proc fileReader.readLine(type t = string, maxSize: int = -1, stripNewline: bool = false): t throws
    where chpl_isText(t) {
  var line: t;
  if !takeLine(this, line, maxSize, stripNewline) then throw chpl_channel!.endError("a line");
  return line;
}

/* Reads `count` bytes into the first elements. */
private proc takeInto(channel: channelType, ref array: [], count: int): void throws {
  if array.rank != 1 || !isIntegralType(array.eltType) || numBits(array.eltType) != 8 then
    compilerError("text can be read only into a one-dimensional array of int(8) or uint(8)");
  channel.check();
  const source = channel.span(0, count);
  for (k, i) in zip(0..<count, array.domain.dim(0) # count) do array[i] = source(k): array.eltType;
  channel.cursor += count;
}

/* Returns the number of elements set. */
proc fileReader.readLine(ref a: [], maxSize: int = a.size, stripNewline: bool = false): int throws {
  const channel = this.chpl_enter();
  defer this.unlock();
  if maxSize < 0 || maxSize > a.size then
    throw new owned IllegalArgumentError("maxSize", "must be from 0 to the array's size");
  const (kept, dropped) = measureLine(channel, maxSize, stripNewline, false);
  takeInto(channel, a, kept);
  channel.cursor += dropped;
  return kept;
}

iter fileReader.lines(stripNewline: bool = false, type t = string): t where chpl_isText(t) {
  var line: t;
  while try! takeLine(this, line, -1, stripNewline) do yield line;
}

/* Tasks take turns to copy out some whole lines, and each then yields its own. */
iter fileReader.lines(param tag: iterKind, stripNewline: bool = false, type t = string): t
    where tag == iterKind.standalone && chpl_isText(t) {
  param batchSize = 1 << 14;
  const channel = this.chpl_enter();
  defer this.unlock();
  const turn = new chpl_box(chpl_ioLock);
  coforall 1..(if dataParTasksPerLocale > 0 then dataParTasksPerLocale else here.maxTaskPar) {
    var batch: bytes;
    var line: t;
    while true {
      turn.value.acquire();
      const count = if channel.has(1) then channel.findByte(newline, min(batchSize, channel.available() - 1)) else 0;
      try! channel.take(batch, if channel.peek(count) == newline then count + 1 else count);
      turn.value.release();
      if batch.isEmpty() then break;
      var rest = batch.chpl_view;
      while rest.size > 0 {
        const size = rest.findByte(newline);
        const whole = min(size + 1, rest.size);
        const hasReturn = size > 0 && whole > size && rest(size - 1) == carriageReturn;
        try! channel.assign(line, rest.part(0, if stripNewline then size - hasReturn: int else whole));
        yield line;
        rest = rest.part(whole, rest.size);
      }
    }
  }
}

iter fileReader.lines(stripNewline: bool = false, type t = string, targetLocales: [] locale): t where chpl_isText(t) {
  for line in this.lines(stripNewline, t) do yield line;
}

iter fileReader.lines(param tag: iterKind, stripNewline: bool = false, type t = string, targetLocales: [] locale): t
    where tag == iterKind.standalone && chpl_isText(t) {
  for line in this.lines(tag, stripNewline, t) do yield line;
}

// Separators

private proc checkSeparator(separator: chpl_textSpan): void throws {
  if separator.size == 0 then throw new owned IllegalArgumentError("separator", "must not be empty");
}

/* Takes the rest of the input if the separator never comes. False if nothing was left. */
private proc takeUntil(reader, separator, ref text, maxSize: int, keeps: bool, consumes: bool): bool throws {
  const channel = reader.chpl_enter();
  defer reader.unlock();
  const pattern = separator.chpl_view;
  checkSeparator(pattern);
  const size = channel.find(pattern, searchLimit(maxSize));
  const found = if channel.matchesAt(size, pattern) then pattern.size else 0;
  if exceeds(channel, if consumes then size + found else size, maxSize, text.type == string) then
    throw new owned BadFormatError("the separator is not within maxSize " + channel.place());
  channel.take(text, if keeps then size + found else size, if consumes && !keeps then found else 0);
  return size + found > 0;
}

proc fileReader.readThrough(separator: ?t, ref s: t, maxSize: int = -1, stripSeparator: bool = false): bool throws
    where chpl_isText(t) {
  return takeUntil(this, separator, s, maxSize, !stripSeparator, true);
}

@lastResort
proc fileReader.readThrough(separator: bytes, ref b: bytes, maxSize: int = -1, stripSeparator: bool = false): bool
    throws {
  return this.readThrough(separator, s = b, maxSize, stripSeparator);
}

proc fileReader.readThrough(separator: ?t, maxSize: int = -1, stripSeparator: bool = false): t throws
    where chpl_isText(t) {
  var text: t;
  if !takeUntil(this, separator, text, maxSize, !stripSeparator, true) then
    throw chpl_channel!.endError("through a separator");
  return text;
}

proc fileReader.readTo(separator: ?t, ref s: t, maxSize: int = -1): bool throws where chpl_isText(t) {
  return takeUntil(this, separator, s, maxSize, false, false);
}

@lastResort
proc fileReader.readTo(separator: bytes, ref b: bytes, maxSize: int = -1): bool throws {
  return this.readTo(separator, s = b, maxSize);
}

proc fileReader.readTo(separator: ?t, maxSize: int = -1): t throws where chpl_isText(t) {
  var text: t;
  if !takeUntil(this, separator, text, maxSize, false, false) then throw chpl_channel!.endError("to a separator");
  return text;
}

private proc skipUntil(reader, pattern: chpl_textSpan, consumes: bool): void throws {
  param stride = 1 << 15;
  const channel = reader.chpl_enter();
  defer reader.unlock();
  checkSeparator(pattern);
  if !channel.has(1) then throw channel.endError("to a separator");
  // In strides, so that the buffer need not hold all that is skipped.
  while channel.has(1) && !channel.matchesAt(0, pattern) {
    const size = channel.find(pattern, stride);
    channel.cursor += size;
  }
  channel.check();
  if !channel.has(1) then throw new owned UnexpectedEofError("the separator is not found " + channel.place());
  if consumes then channel.cursor += pattern.size;
}

proc fileReader.advanceThrough(separator): void throws where chpl_isText(separator.type) {
  skipUntil(this, separator.chpl_view, true);
}

proc fileReader.advanceTo(separator): void throws where chpl_isText(separator.type) {
  skipUntil(this, separator.chpl_view, false);
}

// Sizes

/* Returns the size of what was read. */
private proc takeSome(reader, ref text, maxSize: int): int throws {
  const channel = reader.chpl_enter();
  defer reader.unlock();
  if maxSize < 0 then channel.takeRest(text);
  else channel.take(text, channel.measure(maxSize, text.type == string));
  return text.size;
}

private proc takeOrThrow(reader, type t, maxSize: int): t throws {
  var text: t;
  if takeSome(reader, text, maxSize) == 0 && maxSize != 0 then throw reader.chpl_channel!.endError(t: string);
  return text;
}

proc fileReader.readString(ref s: string, maxSize: int): bool throws do return takeSome(this, s, maxSize) > 0;
proc fileReader.readBytes(ref b: bytes, maxSize: int): bool throws do return takeSome(this, b, maxSize) > 0;
proc fileReader.readString(maxSize: int): string throws do return takeOrThrow(this, string, maxSize);
proc fileReader.readBytes(maxSize: int): bytes throws do return takeOrThrow(this, bytes, maxSize);

proc fileReader.readAll(ref s: string): int throws do return takeSome(this, s, -1);
proc fileReader.readAll(ref b: bytes): int throws do return takeSome(this, b, -1);

proc fileReader.readAll(type t = bytes): t throws where chpl_isText(t) do return takeOrThrow(this, t, -1);

proc fileReader.readAll(ref a: []): int throws {
  const channel = this.chpl_enter();
  defer this.unlock();
  const count = channel.measure(a.size, false);
  takeInto(channel, a, count);
  if channel.has(1) then
    throw new owned InsufficientCapacityError("the input is longer than the array " + channel.place());
  return count;
}
