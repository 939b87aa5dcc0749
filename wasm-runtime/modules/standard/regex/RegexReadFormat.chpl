// `readf` with `%/pattern/`, `%{/pattern/flags}` and `%/*/`. IO's scanner reads the format between them.
// A pattern must match at the reader's offset, and the next arguments take its groups.

private use IOReader, IOReadChannel, IOReadFormat, Regex, RegexVector, RegexParser, RegexEngine;

private param backslash = 0x5c;

/* A loop over `readf` would otherwise compile its patterns at every call. */
private var recent: 8*(shared engine?);
private var nextReplaced: int;
private var recentLock: uint(32);

private proc engineFor(pattern: chpl_textSpan, flags: int): shared engine? throws {
  const lock = __primitive("address", recentLock): chpl_ptr(void);
  var found: shared engine?;
  chpl_spinLock(lock);
  for i in 0..<recent.size do
    if recent(i) != nil && recent(i)!.flags == flags && recent(i)!.pattern.chpl_view.compare(pattern) == 0 then
      found = recent(i);
  chpl_spinUnlock(lock);
  if found != nil then return found;
  found = makeEngine(pattern, flags);
  chpl_spinLock(lock);
  recent(nextReplaced) = found;
  nextReplaced = (nextReplaced + 1) % recent.size;
  chpl_spinUnlock(lock);
  return found;
}

private record patternScanner {
  var plain: chpl_formatScanner;
  /* Those of a pattern in the format, which is text of the format's type. */
  const baseFlags: int;
  /* Whether the next argument is a pattern. */
  var needsPattern: bool;
  /* The latest match, counted from the offset `start`, and its next group. */
  var slots: vector(int);
  var start, group: int;

  inline proc hasGroup: bool do return 2 * group < slots.size;

  proc ref match(pattern: borrowed engine?): bool throws {
    const channel = plain.channel;
    slots.fill(if pattern == nil then 2 else 2 * pattern!.groupCount + 2, -1);
    (start, group) = (channel.offset(), 1);
    if !chpl_findAhead(channel, pattern, 0, anchoring.atStart, slots.items, slots.size) then
      return channel.refuse(0, "the regular expression does not match");
    channel.cursor += slots[1];
    return true;
  }

  /* Steps over the conversion at which the plain scanner has stopped, and matches it if it holds its pattern. */
  proc ref readPattern(): bool throws {
    const format = plain.format;
    const isBraced = format.hasAt(plain.position, "%{".chpl_view);
    const first = plain.position + (if isBraced then 3 else 2);
    var end = first;
    while end < format.size && format(end) != "/".toByte() do end += if format(end) == backslash then 2 else 1;
    if end >= format.size then throw plain.complaint("the regular expression has no closing '/'");
    var (flags, next) = (baseFlags, end + 1);
    while isBraced && !format.hasAt(next, "}".chpl_view) {
      const letters: string = flagLetters;
      const k = if next < format.size then letters.chpl_view.findByte(format(next)) else letters.numBytes;
      if k == letters.numBytes then
        throw plain.complaint("a regular expression's flags are i, m, s and U, up to a '}'");
      flags |= 1 << k;
      next += 1;
    }
    plain.position = next + isBraced: int;
    needsPattern = !isBraced && format.part(first, end).equals("*");
    return needsPattern || this.match(engineFor(format.part(first, end), flags));
  }

  /* Matches up to the next thing that takes an argument, or the end of the format. */
  proc ref advance(): bool throws {
    while !needsPattern && !this.hasGroup {
      if !plain.advance() then return false;
      if plain.isPending || plain.position == plain.format.size then break;
      if !this.readPattern() then return false;
    }
    return true;
  }

  proc ref give(reader, type t, ref x): bool throws {
    if !this.advance() then return false;
    if needsPattern {
      needsPattern = false;
      if isSubtype(x.type, regex(?)) then return this.match(x.chpl_engine);
      else if chpl_isText(x.type) then return this.match(engineFor(x.chpl_view, isUnicode * (x.type == string): int));
      else throw plain.complaint("'%/*/' needs a regex, not a value of type " + x.type: string);
    } else if this.hasGroup {
      if chpl_isText(x.type) || chpl_isParsable(x.type) || x.type == regexMatch {
        // The mark that `readf` holds keeps the match in the buffer.
        const channel = plain.channel;
        chpl_captureGroup(t, channel.span(start - channel.offset(), 0), start, slots.items, group, x);
        group += 1;
        return true;
      } else {
        throw plain.complaint("a group cannot be read as a value of type " + x.type: string);
      }
    } else if isSubtype(x.type, regex(?)) || x.type == regexMatch {
      throw plain.complaint("only a regular expression takes a value of type " + x.type: string);
    } else {
      return plain.give(reader, x);
    }
  }

  proc ref finish(): bool throws {
    if !this.advance() then return false;
    if needsPattern || this.hasGroup then throw plain.complaint("more groups and conversions than arguments");
    return plain.finish();
  }
}

/* A lone `none` stands for no arguments. */
proc chpl_readPatterns(reader, const ref fmt, ref args...?n): bool throws {
  const channel = reader.chpl_enter();
  defer reader.unlock();
  var scanner = new patternScanner(chpl_startScan(channel, fmt.chpl_view), isUnicode * (fmt.type == string): int);
  scanner.plain.stopsAtPatterns = true;
  var isMatched = false;
  defer chpl_endScan(channel, isMatched);
  // Else a loop over a pattern that can be empty would never end.
  var isGoing = channel.has(1) || channel.refuseAtEnd();
  for param i in 0..<n do
    if args(i).type != nothing then
      if isGoing then isGoing = scanner.give(reader, fmt.type, args(i));
  isMatched = isGoing && scanner.finish();
  return chpl_checkScan(scanner.plain, isMatched);
}

proc chpl_readPatterns(reader, const ref fmt): bool throws {
  var noArgument: nothing;
  return chpl_readPatterns(reader, fmt, noArgument);
}

// A format that is made at run time may hold a pattern, so with Regex in use these take the place of IO's.

proc fileReader.readf(fmt: string): bool throws do return chpl_readPatterns(this, fmt);
proc fileReader.readf(fmt: bytes): bool throws do return chpl_readPatterns(this, fmt);
proc fileReader.readf(fmt: string, ref args...): bool throws do return chpl_readPatterns(this, fmt, (...args));
proc fileReader.readf(fmt: bytes, ref args...): bool throws do return chpl_readPatterns(this, fmt, (...args));
