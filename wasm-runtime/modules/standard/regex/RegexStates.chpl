// The states of a DFA, made as a search first needs them. When they fill their allowance all are
// dropped, so a character never costs more than one pass over the program.
//
//   a state | next in bucket | size of key | unused x2 | row of transitions ... | key ... |    32 bits each
//                                                      ^ its address, a multiple of 16
//   a key   | mode and context | how many threads are the eldest | threads, best first ... |
//
// A thread is an instruction about to be run. Since an assertion looks at the next character too, threads
// are run only once that is known, and a transition reports a match that ended before its character.

private use RegexVector, RegexSyntax, RegexProgram;

private param allowance = 1 << 22;

// Modes. The two lowest bits of a key's first word are the context that the previous character gave.
/* A thread starts at every character. */
param seeks = 4;
/* The scan stops when only that new thread is left, and notes which threads stem from its first character. */
param pauses = 8;
/* A match does not end the worse threads. */
param keepsAll = 16;
param goesBackward = 32;

// A transition is the address of a state with these in its low bits.
param hasMatch = 1;
/* That match starts where the scan did. */
param isEldest = 2;
/* There is no next state... */
param stops = 4;
/* ...but a later character, or more text, may bring a better match. */
param isOpen = 8;
param flagBits = 15: uint(32);
param unknown = 0xffff_ffff: uint(32);

type row = chpl_ptr(uint(32));

inline proc rowAt(address: uint(32)): row do return address: row;
inline proc addressOf(state: row): uint(32) do return state: uint(32);

@noCopy
record stateCache {
  var source: chpl_ptr(program);
  var buckets, startStates: vector(uint(32));
  var stateCount, bytesUsed: int;
  /* The key being made, and the threads that are still to be run for it. */
  var key, work: vector(int);
  /* For each instruction, the number of the latest transition that ran it, and of the latest that led to it. */
  var ranIn, addedIn: vector(int);
  var transitionCount: int;

  proc deinit() do this.clear();

  proc ref open(compiled: chpl_ptr(program)) {
    source = compiled;
    ranIn.fill(source[0].code.size, 0);
    addedIn.fill(ranIn.size, 0);
    buckets.fill(64, 0);
    startStates.fill(64, 0);
  }

  proc ref clear() {
    for i in 0..<buckets.size {
      while buckets[i] != 0 {
        const block = rowAt(buckets[i]) + -4;
        buckets[i] = block[0];
        chpl_free(block: chpl_ptr(void));
      }
    }
    startStates.fill(startStates.size, 0);
    (stateCount, bytesUsed) = (0, 0);
  }

  inline proc ref start(mode: int, context: int): row {
    const known = startStates[mode | context];
    return rowAt(if known != 0 then known else this.makeStart(mode | context));
  }

  proc ref makeStart(header: int): uint(32) {
    key.fill(2, header);
    key[1] = (header & (seeks | pauses) != seeks): int;
    append(key, if header & goesBackward != 0 then source[0].backwardEntry else source[0].forwardEntry);
    const state = this.intern();
    startStates[header] = state;
    return state;
  }

  /* The state for `key`. */
  proc ref intern(): uint(32) {
    const columnCount = source[0].letters.columnCount;
    var hash: uint;
    for i in 0..<key.size do hash = (hash + key[i]: uint) * 0x9e37_79b9_7f4a_7c15;
    const code = (hash >> 32): uint(32);
    var address = buckets[code: int & (buckets.size - 1)];
    while address != 0 {
      const state = rowAt(address);
      var same = 0;
      if state[-3] == key.size then
        while same < key.size && state[columnCount + same] == key[same] do same += 1;
      if same == key.size then return address;
      address = state[-4];
    }
    const size = 4 * (4 + columnCount + key.size);
    const state = chpl_alloc(size: uint, __primitive("site")): row + 4;
    (state[-3], state[-2]) = (key.size: uint(32), code);
    for i in 0..<columnCount do state[i] = unknown;
    for i in 0..<key.size do state[columnCount + i] = key[i]: uint(32);
    this.link(state);
    stateCount += 1;
    bytesUsed += size;
    if stateCount > buckets.size then this.spread();
    return addressOf(state);
  }

  proc ref link(state: row) {
    ref bucket = buckets[state[-2]: int & (buckets.size - 1)];
    state[-4] = bucket;
    bucket = addressOf(state);
  }

  proc ref spread() {
    work.size = 0;
    for i in 0..<buckets.size {
      var address = buckets[i];
      while address != 0 {
        append(work, address);
        address = rowAt(address)[-4];
      }
    }
    buckets.fill(4 * buckets.size, 0);
    while work.size > 0 do this.link(rowAt(work.pop(): uint(32)));
  }

  /* Works out a transition that is `unknown`. Afterwards no state but the one that it leads to may be used. */
  proc ref follow(state: row, column: int): uint(32) {
    const ref compiled = source[0];
    const oldKey = state + compiled.letters.columnCount;
    const (header, eldestEnd) = (oldKey[0]: int, 2 + oldKey[1]: int);
    const c = if column == compiled.letters.endColumn then -1 else compiled.letters.samples[column];
    const context = if !compiled.tree.hasAssertions then noCharacter else if c < 0 then noCharacter else contextOf(c);
    var flags = 0;
    transitionCount += 1;
    key.fill(2, 0);
    for i in 2..<state[-3]: int {
      const outcome = this.runThread(oldKey[i], c, header, context);
      flags |= outcome;
      if i < eldestEnd {
        key[1] = key.size - 2;
        if outcome & hasMatch != 0 then flags |= isEldest;
      }
      if outcome & hasMatch != 0 && header & keepsAll == 0 then break;
    }
    const goesOnSeeking = header & seeks != 0 && flags & hasMatch == 0;
    if c >= 0 then flags &= ~isOpen;
    var transition: uint(32);
    if c < 0 || (key.size == 2 && (!goesOnSeeking || header & pauses != 0)) {
      transition = (flags | stops | (if goesOnSeeking then isOpen else 0)): uint(32);
    } else {
      key[0] = (header & ~3 & ~seeks) | context;
      if goesOnSeeking {
        key[0] |= seeks;
        append(key, compiled.forwardEntry);
      }
      if bytesUsed > allowance {
        this.clear();
        return this.intern() | flags: uint(32);
      }
      transition = this.intern() | flags: uint(32);
    }
    state[column] = transition;
    return transition;
  }

  /* Runs a thread up to the instructions that consume, and adds to `key` what follows those that take `c`. */
  proc ref runThread(entry: int, c: int, header: int, context: int): int {
    const ref compiled = source[0];
    var outcome = 0;
    work.fill(1, entry);
    while work.size > 0 {
      var at = work.pop();
      while ranIn[at] != transitionCount {
        ranIn[at] = transitionCount;
        const ref step = compiled.code[at];
        if step.op == opcode.matched {
          outcome |= hasMatch;
          if header & keepsAll == 0 then return outcome;
          break;
        } else if step.op == opcode.consume {
          outcome |= isOpen;
          if c >= 0 && addedIn[step.next] != transitionCount && compiled.tree.contains(step.value, c) {
            addedIn[step.next] = transitionCount;
            append(key, step.next);
          }
          break;
        } else if step.op == opcode.assertion {
          if step.value != textStart && step.value != lineStart then outcome |= isOpen;
          if !holds(step.value, header & 3, context) then break;
        } else if step.op == opcode.split {
          append(work, step.other);
        }
        at = step.next;
      }
    }
    return outcome;
  }
}
