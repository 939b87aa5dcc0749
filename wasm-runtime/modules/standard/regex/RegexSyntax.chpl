// A parsed pattern. Nodes, their children and their sets lie in vectors, and name one another by index.

private use RegexVector, RegexCharacters;

enum nodeKind { characters, sequence, alternatives, repetition, capture, assertion }

// Assertions. Flipping the lowest bit gives the one that holds at the same place in the reversed text.
param textStart = 0, textEnd = 1, lineStart = 2, lineEnd = 3, wordBoundary = 4, notWordBoundary = 6;

// What an assertion needs to know of the character on either side.
param noCharacter = 0, newlineCharacter = 1, wordCharacter = 2, otherCharacter = 3;

proc contextOf(c: int): int {
  return if c == 0x0a then newlineCharacter else if isWordCharacter(c) then wordCharacter else otherCharacter;
}

/* The context that byte `i` gives, where `i` may lie just outside the text. */
inline proc contextAt(text: chpl_textSpan, i: int): int {
  return if i < 0 || i >= text.size then noCharacter else contextOf(text(i));
}

proc holds(assertion: int, before: int, after: int): bool {
  const side = if assertion & 1 == 0 then before else after;
  if assertion < lineStart then return side == noCharacter;
  if assertion < wordBoundary then return side <= newlineCharacter;
  return ((before == wordCharacter) != (after == wordCharacter)) == (assertion < notWordBoundary);
}

param unbounded = -1;

record node {
  var kind: nodeKind;
  /* The index of a set, the number of a group, or an assertion. */
  var value: int;
  /* Its part of `children`. */
  var first, count: int;
  /* A repetition's bounds. */
  var least, most: int;
  var isLazy: bool;
  var canBeEmpty: bool;
  /* How deep the tree under it is, and the largest product of repetition counts on a path down. */
  var depth, copies: int;
}

record syntaxTree {
  /* Whether a character is a UTF-8 sequence, or else a byte. */
  var isUtf8: bool;
  var nodes: vector(node);
  var children: vector(int);
  /* Set `i` is `ranges` from `setStarts[i]` up to `setStarts[i + 1]`. */
  var ranges, setStarts: vector(int);
  var root, groupCount: int;
  var hasAssertions: bool;
  /* Nodes that wait for their parent. */
  var pending: vector(int);

  inline proc setCount: int do return setStarts.size - 1;

  proc contains(set: int, c: int): bool {
    const members = ranges.items + setStarts[set];
    const i = lastAtMost(members, setStarts[set + 1] - setStarts[set], packRange(c, invalidCharacter));
    return i >= 0 && c <= highOf(members[i]);
  }

  /* Makes a pending node whose children are the pending nodes from `base` on. */
  proc ref join(kind: nodeKind, base: int, value: int) {
    var made = new node(kind, value, children.size, pending.size - base);
    made.canBeEmpty = kind != nodeKind.characters && kind != nodeKind.alternatives;
    made.copies = 1;
    for i in base..<pending.size {
      const ref child = nodes[pending[i]];
      if kind == nodeKind.alternatives then made.canBeEmpty |= child.canBeEmpty;
      else made.canBeEmpty &= child.canBeEmpty;
      made.depth = max(made.depth, child.depth);
      made.copies = max(made.copies, child.copies);
      append(children, pending[i]);
    }
    hasAssertions |= kind == nodeKind.assertion;
    pending.size = base;
    append(pending, nodes.push(made));
  }

  /* As `join`, but a lone child stands for itself. */
  proc ref collect(kind: nodeKind, base: int) {
    if pending.size != base + 1 then this.join(kind, base, 0);
  }

  inline proc latest ref do return nodes[pending[pending.size - 1]];

  /* Makes a pending node for the ranges added since the last set. */
  proc ref endSet() {
    append(setStarts, ranges.size);
    this.join(nodeKind.characters, pending.size, this.setCount - 1);
  }

  /* Makes pending alternatives that spell the codepoints `low..high` byte by byte. */
  proc ref spell(low: int, high: int) {
    const size = chpl_encodedSize(low);
    // A range is one sequence of byte ranges once it has one size, and its tails are whole wherever its heads differ.
    var cut = min(high, lastOfSize(size));
    for k in 1..<size {
      const tail = (1 << (6 * k)) - 1;
      if cut < high || low | tail == high | tail then break;
      if low & tail != 0 then cut = low | tail;
      else if high & tail != tail then cut = (high & ~tail) - 1;
    }
    if cut < high {
      this.spell(low, cut);
      this.spell(cut + 1, high);
      return;
    }
    for k in 0..<size {
      addRange(ranges, encodedByte(low, size, k), encodedByte(high, size, k));
      this.endSet();
    }
    this.collect(nodeKind.sequence, pending.size - size);
  }
}
