// Reads a file's lines or values with several tasks. The results do not depend on how many there are.

private use IO, BlockDist, ParallelIOChunks;

/* What to leave out at the start of a file. */
record headerPolicy {
  var chpl_lines, chpl_bytes: int;

  proc type noHeader do return new headerPolicy(0, 0);
  proc type skipLines(n: int) do return new headerPolicy(n, 0);
  proc type skipBytes(n: int) do return new headerPolicy(0, n);
}

class OffsetNotFoundError: Error {
  proc init() do super.init("Failed to find a valid starting offset for a chunk");
}

/* The offset at which the values begin: after the header, or else after a byte-order mark. */
private proc afterHeader(f: file, header: headerPolicy, first: int, end: int): int throws {
  if header.chpl_lines < 0 || header.chpl_bytes < 0 then
    throw new owned IllegalArgumentError("header", "cannot skip a negative amount");
  var start = min(first + header.chpl_bytes, end);
  for 1..header.chpl_lines {
    var line: bytes;
    f.reader(locking = false, region = start..<max(start, end)).readLine(line);
    // All the values would pass for part of the header.
    if !line.endsWith(b"\n") && line.contains(b"\r") then
      throw new owned BadFormatError("in the header with path \"" + f.chpl_open().path + "\" offset " + start: string,
                                     "lines end in CR alone; save the file with LF or CRLF line ends");
    start += line.size;
  }
  const hasMark = start == 0 && f.reader(locking = false).matchLiteral(chpl_byteOrderMark, ignoreWhitespace = false);
  return if hasMark then min(chpl_byteOrderMark.size, end) else start;
}

private proc taskCount(nTasks: int): int do return if nTasks > 0 then nTasks else here.maxTaskPar;

private proc boundsFor(f: file, delim: bytes, header: headerPolicy, nTasks: int) throws {
  return chunkBounds(f, delim, taskCount(nTasks), afterHeader(f, header, 0, f.size), f.size);
}

private iter valuesIn(f: file, format, first: int, end: int) {
  const reader = try! readerOf(f, first..<end, format.deserializerType);
  while true {
    var value: format.valueType;
    if !(try! format.next(reader, value)) then break;
    yield value;
  }
}

private iter valuesOf(filePath: string, format, header: headerPolicy, nTasks: int) {
  const f = try! open(filePath, ioMode.r), offsets = try! boundsFor(f, format.delim, header, 1);
  for value in valuesIn(f, format, offsets[0], offsets[1]) do yield value;
}

private iter valuesOf(filePath: string, format, header: headerPolicy, nTasks: int, param tag: iterKind)
    where tag == iterKind.standalone {
  const f = try! open(filePath, ioMode.r), offsets = try! boundsFor(f, format.delim, header, nTasks);
  coforall i in 1..<offsets.size do
    for value in valuesIn(f, format, offsets[i - 1], offsets[i]) do yield value;
}

iter readLines(filePath: string, type lineType = string, header = headerPolicy.noHeader,
               nTasks: int = here.maxTaskPar, targetLocales: [] locale = Locales): lineType
    where chpl_isText(lineType) {
  for line in valuesOf(filePath, new lineFormat(lineType), header, nTasks) do yield line;
}

iter readLines(filePath: string, type lineType = string, header = headerPolicy.noHeader,
               nTasks: int = here.maxTaskPar, targetLocales: [] locale = Locales, param tag: iterKind): lineType
    where tag == iterKind.standalone {
  forall line in valuesOf(filePath, new lineFormat(lineType), header, nTasks) do yield line;
}

iter readDelimited(filePath: string, type t, delim: ?dt = b"\n", header = headerPolicy.noHeader,
                   nTasks: int = here.maxTaskPar, type deserializerType = defaultDeserializer,
                   targetLocales: [] locale = Locales): t where chpl_isText(dt) {
  for value in valuesOf(filePath, new delimitedFormat(t, deserializerType, delim: bytes), header, nTasks) do
    yield value;
}

iter readDelimited(filePath: string, type t, delim: ?dt = b"\n", header = headerPolicy.noHeader,
                   nTasks: int = here.maxTaskPar, type deserializerType = defaultDeserializer,
                   targetLocales: [] locale = Locales, param tag: iterKind): t where tag == iterKind.standalone {
  forall value in valuesOf(filePath, new delimitedFormat(t, deserializerType, delim: bytes), header, nTasks) do
    yield value;
}

private proc readSeparated(filePath: string, format, header: headerPolicy, nTasks: int) throws {
  const f = open(filePath, ioMode.r), offsets = boundsFor(f, format.delim, header, nTasks);
  var chunks: [1..<offsets.size] chunkValues(format.valueType);
  coforall i in chunks.domain with (ref chunks) do
    readChunk(f, format, offsets[i - 1]..<offsets[i], offsets[i], chunks[i]);
  return chunks;
}

private proc readItems(filePath: string, format, header: headerPolicy, nTasks: int) throws {
  const f = open(filePath, ioMode.r), end = f.size, n = taskCount(nTasks);
  var offsets: [0..n] int = afterHeader(f, header, 0, end);
  for i in 1..n do offsets[i] = format.probe(f, max(offsets[i - 1], shareStart(offsets[0], end, i, n)), end)(1);
  var chunks: [1..n] chunkValues(format.valueType);
  coforall i in 1..n with (ref chunks) do readChunk(f, format, offsets[i - 1]..<offsets[i], end, chunks[i]);

  // Part of an item can pass for a whole one. The chunk before then stops elsewhere, and the rest is read again.
  for i in 1..<n {
    if chunks[i].error != nil then break;
    if chunks[i].stoppedAt == offsets[i] then continue;
    for later in chunks[i + 1..] {
      later.values.clear();
      later.error = nil;
    }
    readChunk(f, format, chunks[i].stoppedAt..<end, end, chunks[i + 1]);
    break;
  }
  return chunks;
}

/* One array of the chunks' values, unless a chunk failed. With `targetLocales`, it is distributed. */
private proc joined(in chunks: [], targetLocales: ?l = none) throws {
  var starts: [chunks.domain] int, count = 0;
  for (chunk, start) in zip(chunks, starts) {
    if chunk.error != nil then throw chunk.error: owned Error;
    start = count;
    count += chunk.values.size;
  }
  const indices = if isNothingType(targetLocales.type) then {0..<count}
                  else new blockDist({0..<max(count, 1)}, targetLocales).createDomain(0..<count);
  var all: [indices] chunks.eltType.valueType;
  forall (chunk, start) in zip(chunks, starts) with (ref all) do
    for (value, i) in zip(chunk.values, start..) do all[i] <=> value;
  return all;
}

proc readLinesAsArray(filePath: string, type lineType = string, header = headerPolicy.noHeader,
                      nTasks: int = here.maxTaskPar) throws where chpl_isText(lineType) {
  return joined(readSeparated(filePath, new lineFormat(lineType), header, nTasks));
}

proc readLinesAsBlockArray(filePath: string, type lineType = string, header = headerPolicy.noHeader,
                           nTasks: int = -1, targetLocales: [] locale = Locales) throws where chpl_isText(lineType) {
  return joined(readSeparated(filePath, new lineFormat(lineType), header, nTasks), targetLocales);
}

proc readDelimitedAsArray(filePath: string, type t, delim: ?dt = b"\n", header = headerPolicy.noHeader,
                          nTasks: int = here.maxTaskPar, type deserializerType = defaultDeserializer) throws
    where chpl_isText(dt) {
  return joined(readSeparated(filePath, new delimitedFormat(t, deserializerType, delim: bytes), header, nTasks));
}

proc readDelimitedAsBlockArray(filePath: string, type t, delim: ?dt = b"\n", header = headerPolicy.noHeader,
                               nTasks: int = -1, type deserializerType = defaultDeserializer,
                               targetLocales: [] locale = Locales) throws where chpl_isText(dt) {
  const format = new delimitedFormat(t, deserializerType, delim: bytes);
  return joined(readSeparated(filePath, format, header, nTasks), targetLocales);
}

proc readItemsAsArray(filePath: string, type t, delim: ?dt = b"\n", header = headerPolicy.noHeader,
                      nTasks: int = here.maxTaskPar, type deserializerType = defaultDeserializer) throws
    where chpl_isText(dt) {
  return joined(readItems(filePath, new itemFormat(t, deserializerType, delim: bytes), header, nTasks));
}

proc readItemsAsBlockArray(filePath: string, type t, delim: ?dt = b"\n", header = headerPolicy.noHeader,
                           nTasks: int = -1, type deserializerType = defaultDeserializer,
                           targetLocales: [] locale = Locales) throws where chpl_isText(dt) {
  return joined(readItems(filePath, new itemFormat(t, deserializerType, delim: bytes), header, nTasks), targetLocales);
}

/* The start and end of the part of `bounds` that has values. */
private proc extentOf(f: file, n: int, bounds: range, header: headerPolicy): (int, int) throws {
  if n < 1 then throw new owned IllegalArgumentError("n", "must be positive");
  const end = min(bounds.highBound + 1, f.size);
  return (afterHeader(f, header, bounds.lowBound, end), end);
}

/* `n + 1` offsets, which bound `n` chunks of about one size. Each but the first starts after a delimiter. */
proc findDelimChunks(const ref f: file, delim: ?dt, n: int, bounds: range, header = headerPolicy.noHeader) throws
    where chpl_isText(dt) {
  const (first, end) = extentOf(f, n, bounds, header), offsets = chunkBounds(f, delim: bytes, n, first, end);
  if offsets[n - 1] == end && n > 1 then throw new owned OffsetNotFoundError();
  return offsets;
}

/* Likewise, but a chunk starts only where a `t` can be read. */
proc findDelimChunksChecked(const ref f: file, delim: ?dt, n: int, type t, bounds: range,
                            header = headerPolicy.noHeader,
                            type deserializerType = defaultDeserializer) throws where chpl_isText(dt) {
  const (first, end) = extentOf(f, n, bounds, header), format = new itemFormat(t, deserializerType, delim: bytes);
  var offsets: [0..n] int = first;
  for i in 1..n do offsets[i] = format.probe(f, max(offsets[i - 1], shareStart(first, end, i, n)), end)(0);
  if offsets[n - 1] == end && n > 1 then throw new owned OffsetNotFoundError();
  return offsets;
}

/* For each of the offsets that bound the chunks, how many delimited values lie before it. */
proc findItemOffsets(const ref f: file, delim: ?dt, const ref byteOffsets: [?d] int) throws where chpl_isText(dt) {
  var counts: [d] int;
  forall i in d.low + 1..d.high with (ref counts) {
    const reader = f.reader(locking = false, region = byteOffsets[i - 1]..<byteOffsets[i]);
    var skipped: bytes;
    while reader.readThrough(delim: bytes, skipped) do counts[i] += 1;
  }
  const totals: [d] int = + scan counts;
  return totals;
}
