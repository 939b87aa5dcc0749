// A compiled pattern: a Thompson automaton over characters, once forwards and once backwards.
// It never changes once built, so any number of tasks can run it.

private use RegexVector, RegexCharacters, RegexSyntax, RegexParser, RegexAlphabet;

/* In each direction. */
private param maxInstructions = 200_000;

enum opcode { matched, consume, split, save, assertion }

// The entries of a set's table, which is indexed by the next byte of the text.
param notMember = 0, isMember = 1, needsDecoding = 2;

record instruction {
  var op: opcode;
  /* A split prefers `next` to `other`. */
  var next, other: int(32);
  /* The set to consume, the slot to save the position in, or the assertion. */
  var value: int(32);
  /* The table of that set. For a split, the tables of the sets that its two ways must start with, where known. */
  var table, otherTable: chpl_ptr(uint(8));
}

/* The instruction that ends every match. */
param matchedAt = 0;

// The bits of a split's value. A loop is over one set, and a lazy one's sequel has a table.
param isGreedyLoop = 1, isLazyLoop = 2;
/* Its ways start with different characters, as in `\d+:`. */
param areDisjoint = 4;

private proc overlap(table: chpl_ptr(uint(8)), other: chpl_ptr(uint(8))): bool {
  var common: uint;
  for i in 0..<32 do common |= (table: chpl_ptr(uint))[i] & (other: chpl_ptr(uint))[i];
  return common != 0;
}

record program {
  var tree: syntaxTree;
  var letters: alphabet;
  var code: vector(instruction);
  var tables: vector(uint(8));
  var forwardEntry, backwardEntry: int;
  /* Whether of the matches at one place the longest wins, and not the first by the pattern's order. */
  var prefersLongest: bool;
  /* Whether a match can start only at the start of the text. */
  var isAnchored: bool;
  /* Or only at the start of a line. */
  var startsLine: bool;

  proc ref compile(pattern: chpl_textSpan, flags: int): void throws {
    parsePattern(tree, pattern, flags);
    prefersLongest = flags & isPosix != 0;
    this.emit(opcode.matched, 0, 0);
    forwardEntry = this.translate(tree.root, matchedAt, false);
    if code.size > maxInstructions then throw patternError(pattern, tooLarge, 0, 0);
    this.addTables();
    backwardEntry = this.translate(tree.root, matchedAt, true);
    letters.divide(tree);
    const ref first = code[this.pastSaves(forwardEntry)];
    isAnchored = first.op == opcode.assertion && first.value == textStart;
    startsLine = first.op == opcode.assertion && first.value == lineStart;
  }

  proc ref emit(op: opcode, next: int, value: int): int {
    return code.push(new instruction(op, next: int(32), 0, value: int(32)));
  }

  proc ref aim(split: int, taken: int, skipped: int, isLazy: bool): int {
    code[split].next = (if isLazy then skipped else taken): int(32);
    code[split].other = (if isLazy then taken else skipped): int(32);
    return split;
  }

  proc ref emitSplit(taken: int, skipped: int, isLazy: bool): int {
    return this.aim(this.emit(opcode.split, 0, 0), taken, skipped, isLazy);
  }

  /* Emits code for a node that goes on to `next`, and returns its entry. */
  proc ref translate(id: int, next: int, isBackward: bool): int {
    if code.size > maxInstructions && !isBackward then return next;
    const ref part = tree.nodes[id];
    const children = tree.children.items + part.first;
    var entry = next;
    if part.kind == nodeKind.characters {
      entry = this.emit(opcode.consume, next, part.value);
    } else if part.kind == nodeKind.assertion {
      entry = this.emit(opcode.assertion, next, part.value ^ isBackward: int);
    } else if part.kind == nodeKind.repetition {
      entry = this.translateRepetition(id, next, isBackward);
    } else if part.kind == nodeKind.alternatives {
      for k in 1..part.count {
        const choice = this.translate(children[part.count - k], next, isBackward);
        entry = if k == 1 then choice else this.emitSplit(choice, entry, false);
      }
    } else {
      const saves = part.kind == nodeKind.capture && !isBackward;
      if saves then entry = this.emit(opcode.save, entry, 2 * part.value + 1);
      for k in 1..part.count do
        entry = this.translate(children[if isBackward then k - 1 else part.count - k], entry, isBackward);
      if saves then entry = this.emit(opcode.save, entry, 2 * part.value);
    }
    return entry;
  }

  /* `x{2,}` is `xx+`, and `x{2,4}` is `xx(x(x)?)?`. */
  proc ref translateRepetition(id: int, next: int, isBackward: bool): int {
    const ref part = tree.nodes[id];
    const child = tree.children[part.first];
    var entry = next;
    var required = part.least;
    if part.most == unbounded {
      const loop = this.emit(opcode.split, 0, 0);
      entry = this.translate(child, loop, isBackward);
      this.aim(loop, entry, next, part.isLazy);
      // If `x` can be empty, only `(x+)?` keeps the order of preference that `x*` has in Perl.
      if required > 0 then required -= 1;
      else entry = if tree.nodes[child].canBeEmpty then this.emitSplit(entry, next, part.isLazy) else loop;
    } else {
      for required..<part.most do entry = this.emitSplit(this.translate(child, entry, isBackward), next, part.isLazy);
    }
    for 1..required do entry = this.translate(child, entry, isBackward);
    return entry;
  }

  proc pastSaves(in at: int): int {
    while code[at].op == opcode.save do at = code[at].next;
    return at;
  }

  proc tableAt(at: int): chpl_ptr(uint(8)) {
    const ref first = code[this.pastSaves(at)];
    var absent: chpl_ptr(uint(8));
    return if first.op == opcode.consume then tables.items + 256 * first.value: int else absent;
  }

  proc loopsTo(at: int, split: int): bool do return code[at].op == opcode.consume && code[at].next == split;

  proc ref addTables() {
    tables.fill(256 * tree.setCount, notMember);
    const lastWhole = if tree.isUtf8 then 0x7f else 0xff;
    for set in 0..<tree.setCount {
      const table = tables.items + 256 * set;
      var high = 0;
      for i in tree.setStarts[set]..<tree.setStarts[set + 1] {
        high = highOf(tree.ranges[i]);
        for c in lowOf(tree.ranges[i])..min(high, lastWhole) do table[c] = isMember;
      }
      if high > lastWhole then
        for lead in 0xc2..0xf4 do table[lead] = needsDecoding;
    }
    for at in 0..<code.size {
      ref step = code[at];
      if step.op == opcode.consume then step.table = this.tableAt(at);
      if step.op != opcode.split then continue;
      (step.table, step.otherTable) = (this.tableAt(step.next), this.tableAt(step.other));
      if this.loopsTo(step.next, at) then step.value |= isGreedyLoop;
      if step.table == nil || step.otherTable == nil then continue;
      if this.loopsTo(step.other, at) then step.value |= isLazyLoop;
      if !overlap(step.table, step.otherTable) then step.value |= areDisjoint;
    }
  }

  /* The size of the character at `i` if the set has it, or else 0. */
  proc decodedSize(set: int, text: chpl_textSpan, i: int): int {
    const (c, size) = decode(text, i);
    return if tree.contains(set, c) then size else 0;
  }
}
