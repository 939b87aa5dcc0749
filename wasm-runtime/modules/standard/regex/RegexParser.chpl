// Parses RE2's syntax by recursive descent. Errors are worded as RE2 words them.

private use RegexVector, RegexCharacters, RegexSyntax;

/* Of groups and repetitions within one another. */
private param maxDepth = 1000;
/* Of one count, and of the product of nested counts. */
private param maxCopies = 1000;
/* Of nodes and ranges, so that a long pattern is refused before it fills the memory. */
private param maxParts = 1_000_000;

class BadRegexError: Error {
  var msg: string;

  proc init(msg: string) {
    this.msg = msg;
  }

  override proc message(): string do return msg;
}

// Flags. The first four can change within a pattern, and are in the order of their letters here.
param flagLetters = "imsU";
param ignoresCase = 1, isMultiLine = 2, dotIsAll = 4, prefersFewer = 8;
param isPosix = 16, isLiteral = 32, capturesNothing = 64, isUnicode = 128;

private proc putReadably(ref text: chpl_text, part: chpl_textSpan) {
  if part.isUtf8() then text.putSpan(part);
  else for i in 0..<part.size do text.putCodepoint(part(i));
}

/* The error for the bytes of `pattern` from `first` up to `end`. */
proc patternError(pattern: chpl_textSpan, problem: string, first: int, end: int): owned Error {
  var text: chpl_text;
  text.put(problem);
  if end > first then text.put(": ");
  putReadably(text, pattern.part(first, end));
  text.put(" when compiling regex '");
  putReadably(text, pattern);
  text.put("' at byte ");
  text.putInt(first);
  return new owned BadRegexError(text.toValue(string));
}

param tooLarge = "pattern too large - compile failed";

/* Fills an empty tree. */
proc parsePattern(ref tree: syntaxTree, pattern: chpl_textSpan, flags: int): void throws {
  tree.isUtf8 = flags & isUnicode != 0;
  var reader = new parser(__primitive("address", tree), pattern, flags);
  reader.parseAll();
  if !reader.hasAnyByte || !tree.isUtf8 then return;
  // `\C` can stop within a codepoint, so the whole pattern is spelled again in bytes.
  tree.isUtf8 = false;
  var again = new parser(__primitive("address", tree), pattern, flags);
  again.parseAll();
}

private record parser {
  const target: chpl_ptr(syntaxTree);
  const pattern: chpl_textSpan;
  var flags: int;
  var position, depth: int;
  var hasAnyByte: bool;
  /* The set being read, and the named class being read for it. */
  var members, named: vector(int);
  var caseRuns: vector(int);
  /* The names of groups, as ranges of the pattern. */
  var names: vector(int);

  inline proc tree ref do return target[0];
  inline proc has(flag: int): bool do return flags & flag != 0;

  proc peek(k: int): int do return if position + k < pattern.size then pattern(position + k) else -1;
  inline proc sees(param c: string, k: int = 0): bool do return this.peek(k) == c.toByte();
  inline proc ref accept(param c: string): bool do return this.acceptByte(c.toByte());

  proc ref acceptByte(c: int): bool {
    if this.peek(0) != c then return false;
    position += 1;
    return true;
  }

  /* The index of the byte `k` places on among `choices`, or -1. */
  proc among(choices: string, k: int): int {
    const i = choices.chpl_view.findByte(this.peek(k));
    return if i < choices.numBytes then i else -1;
  }

  /* Blames what was read since `first`. */
  proc error(problem: string, first: int): owned Error do return patternError(pattern, problem, first, position);

  /* The next character, or -1 at the end. */
  proc ref take(): int {
    const lead = this.peek(0);
    const (c, size) = if lead >= 0x80 && this.has(isUnicode) then decode(pattern, position) else (lead, 1);
    if lead >= 0 then position += size;
    return c;
  }

  proc ref parseAll(): void throws {
    ref tree = this.tree;
    (tree.ranges.size, tree.groupCount) = (0, 0);
    tree.setStarts.fill(1, 0);
    if this.has(isLiteral) {
      while position < pattern.size do this.addLiteral(this.take());
      tree.collect(nodeKind.sequence, 0);
    } else {
      this.parseAlternatives();
      if this.accept(")") then throw this.error("unexpected )", position - 1);
    }
    tree.root = tree.pending.pop();
  }

  proc ref parseAlternatives(): void throws {
    const base = this.tree.pending.size;
    do this.parseSequence(); while this.accept("|");
    this.tree.collect(nodeKind.alternatives, base);
  }

  proc ref parseSequence(): void throws {
    const base = this.tree.pending.size;
    var previousRepetition = -1;
    while position < pattern.size && !this.sees("|") && !this.sees(")") {
      const first = position;
      var least, most: int;
      if this.parseBounds(least, most) {
        const isLazy = !this.has(isPosix) && this.accept("?");
        if previousRepetition >= 0 then throw this.error("bad repetition operator", previousRepetition);
        if this.tree.pending.size == base then throw this.error("no argument for repetition operator", first);
        this.repeatLatest(least, most, isLazy != this.has(prefersFewer), first);
        if !this.has(isPosix) then previousRepetition = first;
      } else {
        previousRepetition = -1;
        if this.sees("(") then this.parseGroup(); else this.parseAtom();
      }
    }
    this.tree.collect(nodeKind.sequence, base);
  }

  /* Digits with no leading zero, or -1. */
  proc ref parseCount(): int {
    if !chpl_isAsciiDigit(this.peek(0)) || (this.sees("0") && chpl_isAsciiDigit(this.peek(1))) then return -1;
    var count = 0;
    while chpl_isAsciiDigit(this.peek(0)) do count = min(10 * count + this.take() - 0x30, 1 << 40);
    return count;
  }

  /* A brace that starts no repetition is an ordinary character. */
  proc ref parseBounds(ref least: int, ref most: int): bool {
    const first = position;
    const sign = this.among("*+?{", 0);
    if sign < 0 then return false;
    position += 1;
    (least, most) = (sign & 1, if sign == 2 then 1 else unbounded);
    if sign < 3 then return true;
    least = this.parseCount();
    const isOpen = this.sees(",") && this.sees("}", 1);
    most = if this.accept(",") then this.parseCount() else least;
    if least >= 0 && (most >= 0 || isOpen) && this.accept("}") then return true;
    position = first;
    return false;
  }

  proc ref repeatLatest(least: int, most: int, isLazy: bool, first: int): void throws {
    this.tree.join(nodeKind.repetition, this.tree.pending.size - 1, 0);
    ref made = this.tree.latest;
    (made.least, made.most, made.isLazy) = (least, most, isLazy);
    made.canBeEmpty |= least == 0;
    made.copies *= max(max(least, most), 1);
    made.depth += 1;
    if made.copies > maxCopies || (most != unbounded && most < least) then
      throw this.error("invalid repetition size", first);
    if made.depth > maxDepth then throw this.error("expression nests too deeply", first);
  }

  proc ref parseGroup(): void throws {
    const (first, outerFlags) = (position, flags);
    var captures = !this.has(capturesNothing);
    position += 1;
    if !this.has(isPosix) && this.accept("?") {
      if this.sees("<") && this.among("=!", 1) >= 0 {
        position += 2;
        throw this.error("invalid perl operator", first);
      }
      if this.sees("<") || (this.sees("P") && this.sees("<", 1)) then this.parseName(first);
      else if this.parseFlags(first) then captures = false;
      else return;
    }
    depth += 1;
    if depth > maxDepth then throw this.error("expression nests too deeply", first);
    if captures then this.tree.groupCount += 1;
    const number = this.tree.groupCount;
    this.parseAlternatives();
    if !this.accept(")") then throw this.error("missing )", first);
    if captures then this.tree.join(nodeKind.capture, this.tree.pending.size - 1, number);
    depth -= 1;
    flags = outerFlags;
  }

  proc ref parseName(first: int): void throws {
    this.accept("P");
    position += 1;
    const start = position;
    var isValid = !this.sees(">");
    while position < pattern.size && !this.sees(">") {
      const c = this.take();
      isValid &= c >= 0x80 || isWordCharacter(c);
    }
    const name = pattern.part(start, position);
    for i in 0..<names.size do isValid &= name.compare(pattern.part(lowOf(names[i]), highOf(names[i]))) != 0;
    append(names, packRange(start, position));
    if !this.accept(">") || !isValid then throw this.error("invalid named capture group", first);
  }

  /* After `(?`. True if a colon ends the flags, so that a group follows. */
  proc ref parseFlags(first: int): bool throws {
    var isClearing, lacksFlag: bool;
    while true {
      const letter = this.among(flagLetters, 0);
      const c = this.take();
      if letter >= 0 {
        flags = if isClearing then flags & ~(1 << letter) else flags | (1 << letter);
        lacksFlag = false;
      } else if c == "-".toByte() && !isClearing {
        (isClearing, lacksFlag) = (true, true);
      } else if (c == ":".toByte() || c == ")".toByte()) && !lacksFlag {
        return c == ":".toByte();
      } else {
        break;
      }
    }
    throw this.error("invalid perl operator", first);
  }

  proc ref parseAtom(): void throws {
    const anchor = this.among("^$", 0);
    const escape = if this.sees("\\") && !this.has(isPosix) then this.among("AzbBQC", 1) else -1;
    if anchor >= 0 {
      position += 1;
      this.addAssertion(anchor + (if this.has(isMultiLine) then lineStart else textStart));
    } else if escape >= 0 {
      position += 2;
      if escape < 2 then this.addAssertion(textStart + escape);
      else if escape < 4 then this.addAssertion(if escape == 2 then wordBoundary else notWordBoundary);
      else if escape == 4 then this.parseQuoted();
      else this.addAnyByte();
    } else if this.accept(".") {
      if !this.has(dotIsAll) then addRange(members, 0x0a, 0x0a);
      negate(members);
      this.addMembers();
    } else if this.sees("[") {
      this.parseClass();
    } else if this.parseClassEscape() {
      this.addMembers();
    } else {
      this.addLiteral(this.parseCharacter());
    }
  }

  proc ref addAssertion(assertion: int) do this.tree.join(nodeKind.assertion, this.tree.pending.size, assertion);

  proc ref addAnyByte() {
    hasAnyByte = true;
    addRange(this.tree.ranges, 0, 0xff);
    this.tree.endSet();
  }

  /* After `\Q`. */
  proc ref parseQuoted(): void throws {
    while position < pattern.size && !(this.sees("\\") && this.sees("E", 1)) do this.addLiteral(this.take());
    position = min(position + 2, pattern.size);
  }

  proc ref addLiteral(c: int): void throws {
    this.addFolded(c, c);
    this.addMembers();
  }

  /* Makes a node of `members`, and empties them. */
  proc ref addMembers(): void throws {
    ref tree = this.tree;
    if tree.nodes.size + tree.ranges.size > maxParts then throw this.error(tooLarge, position);
    normalize(members);
    if this.has(isUnicode) && !tree.isUtf8 && members.size > 0 {
      const base = tree.pending.size;
      for i in 0..<members.size do tree.spell(lowOf(members[i]), highOf(members[i]));
      tree.collect(nodeKind.alternatives, base);
    } else {
      for i in 0..<members.size do
        addRange(tree.ranges, lowOf(members[i]), min(highOf(members[i]), this.lastCharacter));
      tree.endSet();
    }
    members.size = 0;
  }

  inline proc lastCharacter: int do return if this.has(isUnicode) then lastCodepoint else 0xff;

  proc ref addFolded(low: int, high: int) {
    addRange(named, low, high);
    this.moveNamed(false);
  }

  /* Cases are added before the negation, so that `(?i)\P{Lu}` has no letter of either case. */
  proc ref moveNamed(isNegated: bool) {
    if this.has(ignoresCase) then addOtherCases(named, caseRuns);
    if isNegated then negate(named);
    for i in 0..<named.size do append(members, named[i]);
    named.size = 0;
    // A class that names others over and over would grow without bound.
    if members.size > 1 << 14 && members.size > members.capacity - 1000 then normalize(members);
  }

  proc ref parseClass(): void throws {
    const first = position;
    position += 1;
    const isNegated = this.accept("^");
    const firstMember = position;
    while position == firstMember || !this.accept("]") {
      const start = position;
      if position == pattern.size then throw this.error("missing ]", first);
      if this.has(isPosix) && this.sees("-") && position > firstMember && !this.sees("]", 1) {
        position += 1;
        this.take();
        throw this.error("invalid character class range", start);
      }
      if this.parseAsciiClass() || this.parseClassEscape() then continue;
      const low = this.parseCharacter();
      const isRange = this.peek(1) >= 0 && !this.sees("]", 1) && this.accept("-");
      const high = if isRange then this.parseCharacter() else low;
      if high < low then throw this.error("invalid character class range", start);
      this.addFolded(low, high);
    }
    if isNegated then negate(members);
    this.addMembers();
  }

  /* `[:name:]` or `[:^name:]`, if one comes next. */
  proc ref parseAsciiClass(): bool throws {
    const first = position;
    const end = if this.sees("[") && this.sees(":", 1) then pattern.find(":]".chpl_view, first + 2) else -1;
    if end < 0 then return false;
    const isNegated = this.sees("^", 2);
    position = end + 2;
    if !addAsciiClass(named, pattern.part(first + 2 + isNegated: int, end)) then
      throw this.error("invalid character class range", first);
    this.moveNamed(isNegated);
    return true;
  }

  /* `\d`, `\p{Greek}` or the like, if one comes next. */
  proc ref parseClassEscape(): bool throws {
    if !this.sees("\\") || this.has(isPosix) || this.among("dswpDSWP", 1) < 0 then return false;
    const (first, letter) = (position, this.peek(1));
    var isNegated = letter < "a".toByte();
    position += 2;
    if letter | 0x20 != "p".toByte() {
      addPerlClass(named, letter | 0x20);
    } else {
      const isBraced = this.accept("{");
      if isBraced && this.accept("^") then isNegated = !isNegated;
      const start = position;
      if !isBraced then this.take();
      while isBraced && position < pattern.size && !this.sees("}") do position += 1;
      const name = pattern.part(start, position);
      if (isBraced && !this.accept("}")) || !addUnicodeClass(named, name) then
        throw this.error("invalid character class range", first);
    }
    this.moveNamed(isNegated);
    return true;
  }

  /* Up to `most` digits, or -1 if there are fewer than `least`. */
  proc ref parseDigits(base: int, least: int, most: int): int {
    const first = position;
    var number = 0;
    while position - first < most && chpl_digitValue(this.peek(0)) < base do
      number = min(base * number + chpl_digitValue(this.take()), invalidCharacter);
    return if position - first < least then -1 else number;
  }

  /* One character, plain or escaped. */
  proc ref parseCharacter(): int throws {
    const first = position;
    if !this.accept("\\") then return this.take();
    if position == pattern.size then throw patternError(pattern, "trailing \\", first, first);
    const control = this.among("a\x00tnvfr", 0);
    var c: int;
    // A lone digit other than 0 would be a back-reference.
    if this.sees("0") || (chpl_digitValue(this.peek(0)) < 8 && chpl_digitValue(this.peek(1)) < 8) {
      c = this.parseDigits(8, 1, 3);
    } else if this.accept("x") {
      const isBraced = this.accept("{");
      c = if isBraced then this.parseDigits(16, 1, pattern.size) else this.parseDigits(16, 2, 2);
      if (c < 0 || isBraced) && this.take() != "}".toByte() then c = -1;
    } else {
      c = this.take();
      if control >= 0 && c != 0 then c = 0x07 + control;
      else if c >= 0x80 || chpl_digitValue(c) < 36 then c = -1;
    }
    if c < 0 || c > this.lastCharacter then throw this.error("invalid escape sequence", first);
    return c;
  }
}
