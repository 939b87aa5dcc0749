// Skips to where a match may start, by the bytes that each of its first places can hold.
// All the places are tested at once by the shift-or algorithm, unless a shortcut is paying: seeking, a word at a time,
// two places that have only one byte; or else sampling the text at the length of the shortest match.

private use RegexVector, RegexCharacters, RegexProgram;

private param maxLength = 16;
private param lowBits = 0x0101_0101_0101_0101: uint;

// A shortcut earns a credit for each byte that it skips, and pays for each stop. Deep in debt, it rests for a while.
private param maxCredit = 1 << 12;
private param stopCost = 32;

private inline proc wordAt(address: chpl_ptr(uint(8))): uint do return (address: chpl_ptr(uint))[0];

/* The lowest set bit is in the first byte that is zero. */
private inline proc zeroBytes(word: uint): uint do return (word - lowBits) & ~word & (lowBits << 7);

/* The commonest bytes of prose and logs, commonest first. */
private param commonBytes = " etaoinsr01hld2.cu/m:-,fpgwy\nb3456789";

record prefilter {
  /* No match is shorter. */
  var length: int;
  /* For each byte, bit `k` is set if it cannot stand at place `k`. */
  var refusals: vector(int(32));
  /* The two rarest places that have one byte, and those bytes. They may be one place, or -1. */
  var place, otherPlace: int;
  var byte, otherByte: int;
  var startsLine: bool;

  proc ref build(const ref compiled: program) {
    (length, startsLine) = (maxLength, compiled.startsLine);
    refusals.fill(256, -1);
    // A walk over the pairs of an instruction and a place that it can be reached at.
    var reached, work: vector(int);
    reached.fill(compiled.code.size, 0);
    append(work, packRange(compiled.forwardEntry, 0));
    while work.size > 0 {
      const pair = work.pop();
      const (at, k) = (lowOf(pair), highOf(pair));
      if k >= length || (reached[at] >> k) & 1 != 0 then continue;
      reached[at] |= 1 << k;
      const ref step = compiled.code[at];
      if step.op == opcode.matched {
        length = k;
      } else if step.op == opcode.consume {
        const sizes = this.allowSet(compiled, step.value, k);
        for size in 1..4 do
          if (sizes >> size) & 1 != 0 then append(work, packRange(step.next, k + size));
      } else {
        append(work, packRange(step.next, k));
        if step.op == opcode.split then append(work, packRange(step.other, k));
      }
    }
    for c in 0..255 do refusals[c] &= ((1 << length) - 1): int(32);
    this.choosePlaces();
  }

  /* Returns the sizes of the set's members, as bits. */
  proc ref allowSet(const ref compiled: program, set: int, k: int): int {
    const ref tree = compiled.tree;
    const end = tree.setStarts[set + 1];
    var sizes = 0;
    for i in tree.setStarts[set]..<end {
      var low = lowOf(tree.ranges[i]);
      // The many ranges of a class such as `\pL` are taken as one.
      const isLast = low >= 0x80 && tree.isUtf8 && end - i > 8;
      const last = highOf(tree.ranges[if isLast then end - 1 else i]);
      while low <= last {
        const size = if tree.isUtf8 then chpl_encodedSize(low) else 1;
        const high = if tree.isUtf8 then min(last, lastOfSize(size)) else last;
        for j in 0..<size {
          const sharesHead = j == 0 || low >> (6 * (size - j)) == high >> (6 * (size - j));
          const lowByte = if sharesHead then encodedByte(low, size, j) else 0x80;
          const highByte = if sharesHead then encodedByte(high, size, j) else 0xbf;
          for c in lowByte..highByte do refusals[c] &= (~(1 << (k + j))): int(32);
        }
        sizes |= 1 << size;
        low = high + 1;
      }
      if isLast then break;
    }
    return sizes;
  }

  proc ref choosePlaces() {
    const common: string = commonBytes;
    var (rarity, otherRarity) = (-1, -1);
    place = -1;
    for k in 0..<length {
      var count, sole: int;
      for c in 0..255 do
        if (refusals[c] >> k) & 1 == 0 then (count, sole) = (count + 1, c);
      if count != 1 then continue;
      // A few lead bytes start all the letters of a script.
      const rank = if sole >= 0xc0 then 0 else common.chpl_view.findByte(sole);
      if rank > rarity {
        (otherPlace, otherByte, otherRarity) = if place < 0 then (k, sole, -1) else (place, byte, rarity);
        (place, byte, rarity) = (k, sole, rank);
      } else if rank > otherRarity {
        (otherPlace, otherByte, otherRarity) = (k, sole, rank);
      }
    }
  }

  inline proc allows(at: chpl_ptr(uint(8))): bool {
    var k = 0;
    while k < length && (refusals[at[k]] >> k) & 1 == 0 do k += 1;
    return k == length;
  }

  /* The first candidate from `i` on, or -1. The caller keeps the shortcut's `credit` from one call to the next. */
  proc next(text: chpl_textSpan, in i: int, ref credit: int): int {
    const last = text.size - length;
    if startsLine then return this.nextLine(text, i, last);
    if length == 0 then return i;
    while credit >= 0 && i + 8 <= last && (place >= 0 || length >= 4) {
      const first = i;
      i = if place >= 0 then this.seekPlaces(text, i, last) else this.sample(text, i, last);
      credit = min(credit + i - first, maxCredit);
      if i > last || this.allows(text.start + i) then return if i > last then -1 else i;
      i += 1;
      credit -= stopCost;
      if credit < 0 then credit = -maxCredit;
    }
    const found = this.shiftOr(text, i);
    if credit < 0 then credit += ((if found < 0 then text.size else found) - i + 63) >> 6;
    return found;
  }

  proc nextLine(text: chpl_textSpan, in i: int, last: int): int {
    while i <= last {
      if (i == 0 || text(i - 1) == 0x0a) && this.allows(text.start + i) then return i;
      i += text.part(i, text.size).findByte(0x0a) + 1;
    }
    return -1;
  }

  // The shortcuts return a position before which no match starts.

  proc seekPlaces(text: chpl_textSpan, first: int, last: int): int {
    const (pattern, otherPattern) = (lowBits * byte: uint, lowBits * otherByte: uint);
    const (start, otherStart) = (text.start + place, text.start + otherPlace);
    var i = first;
    while i + 8 <= last {
      const zeros = zeroBytes((wordAt(start + i) ^ pattern) | (wordAt(otherStart + i) ^ otherPattern));
      if zeros != 0 then return i + (__primitive("ctz", zeros) >> 3): int;
      i += 8;
    }
    return i;
  }

  /* Two bytes that suit no two neighbouring places rule out every start whose first places would cover the second. */
  proc sample(text: chpl_textSpan, first: int, last: int): int {
    const (masks, ends, everywhere) = (refusals.items, text.start + (length - 1), ((1 << length) - 1): int(32));
    const (step, limit) = (length: int(32), last: int(32));
    var i = first: int(32);
    while i <= limit {
      const suited = ~(masks[ends[i]] | (masks[ends[i - 1]] << 1)) & everywhere;
      if suited != 0 then return i + __primitive("clz", suited): int - (32 - length);
      i += step;
    }
    return i;
  }

  /* Bit `k` of the state is clear if the last `k + 1` bytes suit the first places. */
  proc shiftOr(text: chpl_textSpan, first: int): int {
    const (masks, top) = (refusals.items, (length - 1): int(32));
    var state: int(32) = -1;
    var i = first;
    while i + 8 <= text.size {
      const block = text.start + i;
      var gathered: int(32);
      for param k in 0..7 do gathered |= masks[block[k]] << (7 - k);
      state = (state << 8) | gathered;
      // The bits above the top one remember it for the block's earlier bytes.
      const hits = (~state >> top) & 0xff;
      if hits != 0 then return i + (__primitive("clz", hits): int - 24) - top;
      i += 8;
    }
    while i < text.size {
      state = (state << 1) | masks[text(i)];
      if (state >> top) & 1 == 0 then return i - top;
      i += 1;
    }
    return -1;
  }
}
