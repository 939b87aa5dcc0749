// Regular expressions with RE2's syntax. The parts are in regex/; RegexEngine says how they work together.

public use RegexCaptures, RegexReader, RegexReadFormat;
public use RegexParser only BadRegexError;
private use RegexVector, RegexParser, RegexEngine, RegexReplace;

record regex {
  type exprType;
  /* Nil in a regex that was given no pattern, which matches nothing. */
  var chpl_engine: shared engine?;

  proc init(type exprType) {
    this.exprType = exprType;
  }

  proc init(pattern: ?t, posix: bool = false, literal: bool = false, noCapture: bool = false, ignoreCase: bool = false,
            multiLine: bool = posix, dotAll: bool = false, nonGreedy: bool = false) throws where chpl_isText(t) {
    exprType = t;
    init this;
    const flags = isPosix * posix: int + isLiteral * literal: int + capturesNothing * noCapture: int +
                  ignoresCase * ignoreCase: int + isMultiLine * multiLine: int + dotIsAll * dotAll: int +
                  prefersFewer * nonGreedy: int + isUnicode * (t == string): int;
    chpl_engine = makeEngine(pattern.chpl_view, flags);
  }

  proc init=(x: regex(?)) {
    exprType = x.exprType;
    chpl_engine = x.chpl_engine;
  }

  proc init(type exprType, reader, ref deserializer) throws {
    this.exprType = exprType;
    init this;
    this.deserialize(reader, deserializer);
  }

  proc search(text: exprType): regexMatch do return firstMatch(chpl_engine, text.chpl_view, anchoring.anywhere);
  proc match(text: exprType): regexMatch do return firstMatch(chpl_engine, text.chpl_view, anchoring.atStart);
  proc fullMatch(text: exprType): regexMatch do return firstMatch(chpl_engine, text.chpl_view, anchoring.atBothEnds);

  proc search(text: exprType, ref captures...): regexMatch {
    return captureMatch(chpl_engine, text, anchoring.anywhere, (...captures));
  }

  proc match(text: exprType, ref captures...): regexMatch {
    return captureMatch(chpl_engine, text, anchoring.atStart, (...captures));
  }

  proc fullMatch(text: exprType, ref captures...): regexMatch {
    return captureMatch(chpl_engine, text, anchoring.atBothEnds, (...captures));
  }

  /* Yields the whole match and its first `numCaptures` groups. */
  iter matches(text: exprType, param numCaptures = 0, maxMatches: int = max(int)): (numCaptures + 1)*regexMatch {
    var storage: (2 * numCaptures + 2)*int;
    var next = 0;
    for 1..maxMatches {
      const slots = __primitive("address", storage): chpl_ptr(int);
      if !findNext(chpl_engine, text.chpl_view, exprType == string, next, slots, storage.size) then break;
      var groups: (numCaptures + 1)*regexMatch;
      for param group in 0..numCaptures do groups(group) = chpl_matchOf(slots, group);
      yield groups;
    }
  }

  /* Yields the text between matches, and after each piece the groups of the match that ends it. */
  iter split(text: exprType, maxsplit: int = 0): exprType {
    var slots: vector(int);
    slots.fill(if chpl_engine == nil then 2 else 2 * chpl_engine!.groupCount + 2, -1);
    var splits, first, next: int;
    do {
      const isFound = (splits < maxsplit || maxsplit <= 0) &&
                      findNext(chpl_engine, text.chpl_view, exprType == string, next, slots.items, slots.size);
      // The piece takes the place of the whole match.
      (slots[0], slots[1], first) = (first, if isFound then slots[0] else text.numBytes, slots[1]);
      for group in 0..<(if isFound then slots.size / 2 else 1) do yield text[chpl_matchOf(slots.items, group)];
      splits += 1;
    } while isFound;
  }

  proc serialize(writer, ref serializer) throws {
    writer.writeLiteral(opening);
    writer.writeLiteral(this: exprType);
    writer.writeLiteral(closing);
  }

  proc ref deserialize(reader, ref deserializer) throws {
    reader.readLiteral(opening);
    const pattern = reader.readTo(closing: exprType);
    reader.readLiteral(closing);
    this = new regex(pattern);
  }
}

private param opening = "new regex(\"";
private param closing = "\")";

operator regex.=(ref lhs: regex(?t), rhs: regex(t)) do lhs.chpl_engine = rhs.chpl_engine;

/* The pattern. */
operator :(x: regex(?exprType), type t: exprType): t {
  return chpl_copySpan(t, if x.chpl_engine == nil then new chpl_textSpan() else x.chpl_engine!.pattern.chpl_view);
}

private proc findIn(pattern: borrowed engine?, text: chpl_textSpan, first: int, anchor: anchoring, slots: chpl_ptr(int),
                    slotCount: int): bool {
  if pattern != nil && first <= text.size then return pattern!.find(text, first, anchor, slots, slotCount);
  clearSlots(slots, slotCount);
  return false;
}

/* Searches from `next`, and moves it past the match. */
private proc findNext(pattern: borrowed engine?, text: chpl_textSpan, isUtf8: bool, ref next: int, slots: chpl_ptr(int),
                      slotCount: int): bool {
  if !findIn(pattern, text, next, anchoring.anywhere, slots, slotCount) then return false;
  next = pastMatch(text, slots[0], slots[1], isUtf8);
  return true;
}

private proc firstMatch(pattern: borrowed engine?, text: chpl_textSpan, anchor: anchoring): regexMatch {
  var storage: 2*int;
  const slots = __primitive("address", storage): chpl_ptr(int);
  findIn(pattern, text, 0, anchor, slots, 2);
  return chpl_matchOf(slots, 0);
}

private proc captureMatch(pattern: borrowed engine?, const ref text, anchor: anchoring, ref captures...?n): regexMatch {
  var storage: (2 * n + 2)*int;
  const slots = __primitive("address", storage): chpl_ptr(int);
  findIn(pattern, text.chpl_view, 0, anchor, slots, storage.size);
  // A capture may be the text itself, so none is set until all are made.
  var values: captures.type;
  for param i in 0..<n do try! chpl_captureGroup(text.type, text.chpl_view, 0, slots, i + 1, values(i));
  for param i in 0..<n do captures(i) <=> values(i);
  return chpl_matchOf(slots, 0);
}

private proc replaced(const ref text, pattern: borrowed engine?, const ref replacement, limit: int): (text.type, int) {
  if pattern == nil then return (text, 0);
  var result: chpl_text;
  const count = putReplaced(result, pattern!, text.chpl_view, replacement.chpl_view, limit, text.type == string);
  return (result.toValue(text.type), count);
}

// Within these methods `bytes` would name the iterator, so the types are spelled `_string` and `_bytes`.

proc string.find(pattern: regex(_string)): byteIndex do return pattern.search(this).byteOffset;
proc bytes.find(pattern: regex(_bytes)): byteIndex do return pattern.search(this).byteOffset;

proc string.startsWith(pattern: regex(_string)): bool do return pattern.match(this).matched;
proc bytes.startsWith(pattern: regex(_bytes)): bool do return pattern.match(this).matched;

proc string.replace(pattern: regex(_string), replacement: _string, count: int = -1): _string {
  var (result, _) = this.replaceAndCount(pattern, replacement, count);
  return result;
}

proc bytes.replace(pattern: regex(_bytes), replacement: _bytes, count: int = -1): _bytes {
  var (result, _) = this.replaceAndCount(pattern, replacement, count);
  return result;
}

proc string.replaceAndCount(pattern: regex(_string), replacement: _string, count: int = -1): (_string, int) {
  return replaced(this, pattern.chpl_engine, replacement, count);
}

proc bytes.replaceAndCount(pattern: regex(_bytes), replacement: _bytes, count: int = -1): (_bytes, int) {
  return replaced(this, pattern.chpl_engine, replacement, count);
}

iter string.split(sep: regex(_string), maxsplit: int = 0): _string {
  for piece in sep.split(this, maxsplit) do yield piece;
}

iter bytes.split(sep: regex(_bytes), maxsplit: int = 0): _bytes {
  for piece in sep.split(this, maxsplit) do yield piece;
}
