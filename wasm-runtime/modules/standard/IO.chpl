// Files, readers and writers. The parts are in io/; `fileWriter`, `writef` and `format` are internal modules.

public use IOFile, IOReader, IOLines, IOReadFormat, IODeserializer, IOBinary;
public use ChapelIO only write, writeln, writef, fileWriter, defaultSerializer;
public use OS except POSIX;
private use IOStorage, IOWriteChannel;

module FormattedIO {
  public use IO only readf, writef;
}

/* Has no effect: every transfer goes through a buffer. */
config param IOSkipBufferingForLargeOps = true;

// The standard streams lock, and each call of a writer reaches the host before it returns.
const stdin = chpl_makeReader(true, chpl_input(), (0, max(int)), new defaultDeserializer());
const stdout = chpl_makeWriter(true, chpl_output(chpl_stdout), (0, max(int)), new defaultSerializer());
const stderr = chpl_makeWriter(true, chpl_output(chpl_stderr), (0, max(int)), new defaultSerializer());

proc read(ref args...): bool throws do return stdin.read((...args));
proc read(type t...) throws do return stdin.read((...t));

proc readln(): bool throws do return stdin.readln();
proc readln(ref args...): bool throws do return stdin.readln((...args));
proc readln(type t...) throws do return stdin.readln((...t));

proc readf(fmt): bool throws where chpl_isText(fmt.type) do return stdin.readf(fmt);
proc readf(fmt, ref args...): bool throws where chpl_isText(fmt.type) do return stdin.readf(fmt, (...args));
proc readf(param fmt): bool throws where chpl_hasPattern(fmt) do return stdin.readf(fmt);
proc readf(param fmt, ref args...): bool throws where chpl_hasPattern(fmt) do return stdin.readf(fmt, (...args));

proc readLine(ref s: string, maxSize: int = -1, stripNewline: bool = false): bool throws {
  return stdin.readLine(s, maxSize, stripNewline);
}

proc readLine(ref b: bytes, maxSize: int = -1, stripNewline: bool = false): bool throws {
  return stdin.readLine(b, maxSize, stripNewline);
}

proc readLine(ref a: [], maxSize: int = a.size, stripNewline: bool = false): int throws {
  return stdin.readLine(a, maxSize, stripNewline);
}

proc readLine(type t = string, maxSize: int = -1, stripNewline: bool = false): t throws {
  return stdin.readLine(t, maxSize, stripNewline);
}
