// Finds the groups of a known match by Pike's method: all threads step through the text together,
// each with its own slots. It is slow, but linear for every pattern.

private use RegexVector, RegexCharacters, RegexSyntax, RegexProgram;

/* There must be a match from `first` to `end`. */
proc simulate(const ref compiled: program, text: chpl_textSpan, first: int, end: int, slots: chpl_ptr(int),
              slotCount: int) {
  // A list holds threads, best first: each an instruction and then its slots.
  var threads, successors: vector(int);
  var ranAt, work: vector(int);
  ranAt.fill(compiled.code.size, -1);
  threads.fill(1 + slotCount, -1);
  threads[0] = compiled.forwardEntry;
  var i = first;
  while i <= end {
    const (c, size) = if i == end then (invalidCharacter, 1)
                      else if compiled.tree.isUtf8 && text(i) >= 0x80 then decode(text, i) else (text(i), 1);
    const (before, after) = (contextAt(text, i - 1), contextAt(text, i));
    for thread in 0..<threads.size / (1 + slotCount) {
      const own = threads.items + (thread * (1 + slotCount) + 1);
      // Work is an instruction to run, or a slot's number, as `~slot`, on top of the value to restore.
      work.fill(1, own[-1]);
      while work.size > 0 {
        var at = work.pop();
        if at < 0 then own[~at] = work.pop();
        while at >= 0 && ranAt[at] != i {
          ranAt[at] = i;
          const ref step = compiled.code[at];
          if step.op == opcode.matched {
            if i < end then break;
            for k in 2..<slotCount do slots[k] = own[k];
            return;
          } else if step.op == opcode.consume {
            if compiled.tree.contains(step.value, c) {
              append(successors, step.next);
              for k in 0..<slotCount do append(successors, own[k]);
            }
            break;
          } else if step.op == opcode.assertion {
            if !holds(step.value, before, after) then break;
          } else if step.op == opcode.split {
            append(work, step.other);
          } else if step.value < slotCount {
            append(work, own[step.value]);
            append(work, ~step.value);
            own[step.value] = i;
          }
          at = step.next;
        }
      }
    }
    threads.size = 0;
    for k in 0..<successors.size do append(threads, successors[k]);
    successors.size = 0;
    i += size;
  }
}
