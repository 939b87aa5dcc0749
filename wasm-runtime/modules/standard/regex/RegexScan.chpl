// Runs the DFA over a text, to find where a match ends, or backwards to find where it starts.

private use RegexCharacters, RegexSyntax, RegexProgram, RegexStates;

record scanResult {
  /* Of the best match, or -1. */
  var end: int;
  /* Where the scan stopped, after the character that stopped it. */
  var position: int;
  /* `isEldest` for that match, and `isOpen` for the stop. */
  var flags: int;
}

proc stateCache.contextFrom(text: chpl_textSpan, i: int): int {
  return if source[0].tree.hasAssertions then contextAt(text, i) else noCharacter;
}

/* A scan that passes the end of the text stops at `text.size + 1`. */
proc ref stateCache.scanForward(text: chpl_textSpan, first: int, mode: int): scanResult {
  const ref letters = source[0].letters;
  const (columns, start, size) = (letters.byteColumns.items, text.start, text.size: int(32));
  var state = this.start(mode, this.contextFrom(text, first - 1));
  var i = first: int(32);
  var end: int(32) = -1;
  var matchFlags: uint(32);
  while true {
    var transition = unknown;
    if mode == seeks && end < 0 {
      // Far from a match states change at random, and a loop with no branch on them is the fastest.
      while i < size {
        transition = state[columns[start[i]]];
        if transition & flagBits != 0 then break;
        state = rowAt(transition);
        i += 1;
      }
    } else {
      while i < size {
        transition = state[columns[start[i]]];
        if transition & stops != 0 then break;
        i += 1;
        const next = rowAt(transition & ~flagBits);
        // While a state leads to itself, no load waits for the one before.
        if next == state then
          while i < size && state[columns[start[i]]] == transition do i += 1;
        if transition & hasMatch != 0 then (end, matchFlags) = (i - 1, transition);
        state = next;
      }
    }
    var width: int(32) = 1;
    if i == size || transition == unknown {
      var column = if i == size then letters.endColumn else columns[start[i]]: int;
      if column == letters.decodingColumn {
        const (c, count) = decode(text, i);
        (column, width) = (letters.columnOf(c), count: int(32));
      }
      transition = state[column];
      if transition == unknown then transition = this.follow(state, column);
    }
    if transition & hasMatch != 0 then (end, matchFlags) = (i, transition);
    if transition & stops != 0 then
      return new scanResult(end, i: int + width, ((matchFlags & isEldest) | (transition & isOpen)): int);
    state = rowAt(transition & ~flagBits);
    i += width;
  }
}

/* The earliest start, from `first` on, of a match that ends at `end`. */
proc ref stateCache.scanBackward(text: chpl_textSpan, first: int, end: int): int {
  const ref letters = source[0].letters;
  const columns = letters.byteColumns.items;
  var state = this.start(goesBackward | keepsAll, this.contextFrom(text, end));
  var (i, earliest) = (end, end);
  while i >= first {
    var column = if i == 0 then letters.endColumn else columns[text(i - 1)]: int;
    var width = 1;
    var transition = state[column];
    if transition == unknown {
      if column == letters.decodingColumn {
        const (c, count) = decodeBefore(text, i);
        (column, width) = (letters.columnOf(c), count);
      }
      transition = if state[column] == unknown then this.follow(state, column) else state[column];
    }
    if transition & hasMatch != 0 then earliest = i;
    if transition & stops != 0 then break;
    state = rowAt(transition & ~flagBits);
    i -= width;
  }
  return earliest;
}
