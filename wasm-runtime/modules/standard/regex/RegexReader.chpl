// The methods of `fileReader` that take a regex. To a search, the reader's offset is the start of the text.

private use IOReader, IOReadChannel, OS, Regex, RegexEngine;

private type channelType = borrowed chpl_readChannel;

/* Up to so many bytes, a search waits for no more input than it needs. Then it doubles them, to stay linear. */
private param patientSize = 1 << 14;

/* Without a last UTF-8 sequence that lacks its end. */
private proc wholeCharacters(text: chpl_textSpan): chpl_textSpan {
  var last = text.size - 1;
  while last >= 0 && last > text.size - 4 && !text.isBoundary(last) do last -= 1;
  return if last >= 0 && last + chpl_sequenceSize(text(last)) > text.size then text.part(0, last) else text;
}

/* As `engine.find`, on the unread bytes, which it reads ahead as needed, up to about `most`. It consumes none. */
proc chpl_findAhead(channel: borrowed chpl_readChannel, pattern: borrowed engine?, first: int, anchor: anchoring,
                    slots: chpl_ptr(int), slotCount: int, most: int = max(int)): bool throws {
  clearSlots(slots, slotCount);
  var hasEnded = !channel.has(max(first, 1));
  while pattern != nil && first <= channel.available() {
    channel.check();
    const size = channel.available();
    const unread = channel.span(0, size);
    const text = if hasEnded || !pattern!.compiled.tree.isUtf8 then unread else wholeCharacters(unread);
    ref mine = pattern!.acquire()[0];
    const (start, end) = mine.locate(text, first, anchor);
    const isSettled = hasEnded || !mine.wantsMore || size >= most;
    if isSettled then mine.fillSlots(text, start, end, slots, slotCount);
    mine.release();
    if isSettled then return end >= 0;
    hasEnded = !channel.has(if size < patientSize then size + 1 else 2 * size);
  }
  channel.check();
  return false;
}

/* Moves to the start of the next match, or else to the end of the input. The slots count from the returned offset. */
private proc advanceToMatch(channel: channelType, pattern: borrowed engine?, first: int, slots: chpl_ptr(int),
                            slotCount: int): int throws {
  if !chpl_findAhead(channel, pattern, first, anchoring.anywhere, slots, slotCount) {
    channel.skip(max(int));
    channel.check();
  } else {
    const start = slots[0];
    channel.cursor += start;
    for i in 0..<slotCount do
      if slots[i] >= 0 then slots[i] -= start;
  }
  return channel.offset();
}

/* Sets `capture` to a group of the match whose slots count from the cursor. */
proc chpl_captureAhead(type t, channel: borrowed chpl_readChannel, slots: chpl_ptr(int), group: int,
                       ref capture): void throws {
  chpl_captureGroup(t, channel.span(0, channel.available()), channel.offset(), slots, group, capture);
}

proc fileReader.search(re: regex(?)): regexMatch throws {
  const channel = this.chpl_enter();
  defer this.unlock();
  var storage: 2*int;
  const slots = __primitive("address", storage): chpl_ptr(int);
  const offset = advanceToMatch(channel, re.chpl_engine, 0, slots, 2);
  return chpl_matchOf(slots, 0, offset);
}

proc fileReader.search(re: regex(?), ref captures...?n): regexMatch throws {
  const channel = this.chpl_enter();
  defer this.unlock();
  var storage: (2 * n + 2)*int;
  const slots = __primitive("address", storage): chpl_ptr(int);
  const offset = advanceToMatch(channel, re.chpl_engine, 0, slots, storage.size);
  for param i in 0..<n do chpl_captureAhead(re.exprType, channel, slots, i + 1, captures(i));
  return chpl_matchOf(slots, 0, offset);
}

/* The reader stands at the start of each match while it is yielded, and then moves to its end. */
iter fileReader.matches(re: regex(?), param captures = 0, maxmatches: int = max(int)): (captures + 1)*regexMatch {
  const channel = this.chpl_enter();
  defer this.unlock();
  var storage: (2 * captures + 2)*int;
  var first = 0;
  for 1..maxmatches {
    const slots = __primitive("address", storage): chpl_ptr(int);
    const offset = try! advanceToMatch(channel, re.chpl_engine, first, slots, storage.size);
    const size = slots[1];
    if size < 0 then break;
    var groups: (captures + 1)*regexMatch;
    for param group in 0..captures do groups(group) = chpl_matchOf(slots, group, offset);
    // An empty match is not to be found twice.
    first = if size > 0 then 0 else if re.exprType == string then chpl_sequenceSize(channel.peek(0)) else 1;
    // The mark keeps the match in the buffer, wherever the loop's body reads.
    channel.marks.push(offset);
    defer if !channel.isClosed {
      channel.revert();
      channel.cursor += size;
    }
    yield groups;
  }
}

/* Reads the bytes of a match, from the buffer or else from the file. */
private proc takeMatch(channel: channelType, m: regexMatch, ref text): void throws {
  const offset = m.byteOffset: int;
  if offset < channel.base then channel.seek((offset, channel.end));
  else if offset <= channel.offset() then channel.cursor = offset - channel.base;
  else channel.skip(offset - channel.offset());
  if !channel.has(m.numBytes) then throw channel.endError("a match");
  channel.take(text, m.numBytes);
}

/* Sets `arg` to the text of a match, cast to its type, and moves just past the match. */
proc fileReader.extractMatch(m: regexMatch, ref arg): void throws {
  const channel = this.chpl_enter();
  defer this.unlock();
  if arg.type == regexMatch {
    arg = m;
  } else if !m.matched {
    var empty: arg.type;
    arg = empty;
  } else if chpl_isText(arg.type) {
    takeMatch(channel, m, arg);
  } else {
    var text: string;
    takeMatch(channel, m, text);
    arg = text: arg.type;
  }
}

proc fileReader.extractMatch(m: regexMatch, type t = string): t throws {
  var value: t;
  this.extractMatch(m, value);
  return value;
}

// Separators

/* The bytes before the separator, and its own. If it never comes, they are the rest of the input, and none. */
private proc measureUntil(channel: channelType, separator: borrowed engine?, maxSize: int, isUtf8: bool,
                          consumes: bool): 2*int throws {
  var bounds: 2*int;
  const most = if maxSize < 0 || maxSize > 1 << 40 then max(int) else 4 * maxSize + patientSize;
  const slots = __primitive("address", bounds): chpl_ptr(int);
  if !chpl_findAhead(channel, separator, 0, anchoring.anywhere, slots, 2, most) {
    const rest = channel.measure(most, false);
    bounds = (rest, rest);
  }
  const taken = channel.span(0, if consumes then bounds(1) else bounds(0));
  if maxSize >= 0 && (if isUtf8 then taken.countCodepoints() else taken.size) > maxSize then
    throw new owned BadFormatError("the separator is not within maxSize " + channel.place());
  return (bounds(0), bounds(1) - bounds(0));
}

/* False if nothing was left. */
private proc takeUntil(reader, separator, ref text, maxSize: int, keeps: bool, consumes: bool): bool throws {
  const channel = reader.chpl_enter();
  defer reader.unlock();
  const (before, own) = measureUntil(channel, separator.chpl_engine, maxSize, text.type == string, consumes);
  const hasInput = channel.available() > 0;
  channel.take(text, if keeps then before + own else before, if consumes && !keeps then own else 0);
  return hasInput;
}

proc fileReader.readThrough(separator: regex(string), ref s: string, maxSize: int = -1,
                            stripSeparator: bool = false): bool throws {
  return takeUntil(this, separator, s, maxSize, !stripSeparator, true);
}

proc fileReader.readThrough(separator: regex(bytes), ref b: bytes, maxSize: int = -1,
                            stripSeparator: bool = false): bool throws {
  return takeUntil(this, separator, b, maxSize, !stripSeparator, true);
}

proc fileReader.readThrough(separator: regex(?t), maxSize: int = -1, stripSeparator: bool = false): t throws {
  var text: t;
  if this.readThrough(separator, text, maxSize, stripSeparator) then return text;
  throw chpl_channel!.endError("through a regex");
}

proc fileReader.readTo(separator: regex(string), ref s: string, maxSize: int = -1): bool throws {
  return takeUntil(this, separator, s, maxSize, false, false);
}

proc fileReader.readTo(separator: regex(bytes), ref b: bytes, maxSize: int = -1): bool throws {
  return takeUntil(this, separator, b, maxSize, false, false);
}

proc fileReader.readTo(separator: regex(?t), maxSize: int = -1): t throws {
  var text: t;
  if this.readTo(separator, text, maxSize) then return text;
  throw chpl_channel!.endError("to a regex");
}

private proc skipUntil(channel: channelType, separator: borrowed engine?, consumes: bool): void throws {
  var bounds: 2*int;
  if !channel.has(1) then throw channel.endError("to a regex");
  advanceToMatch(channel, separator, 0, __primitive("address", bounds): chpl_ptr(int), 2);
  if bounds(1) < 0 then throw new owned UnexpectedEofError("the regex is not found " + channel.place());
  if consumes then channel.cursor += bounds(1);
}

proc fileReader.advanceThrough(separator: regex(?)): void throws {
  defer this.unlock();
  skipUntil(this.chpl_enter(), separator.chpl_engine, true);
}

proc fileReader.advanceTo(separator: regex(?)): void throws {
  defer this.unlock();
  skipUntil(this.chpl_enter(), separator.chpl_engine, false);
}
