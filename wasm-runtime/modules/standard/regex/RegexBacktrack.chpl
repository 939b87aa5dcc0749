// Finds the groups of a match by trying each way in turn. That is the fastest method for most patterns but
// exponential for some, so it gives up once its work is out of proportion to the text that it has seen.

private use RegexVector, RegexSyntax, RegexProgram;

enum verdict { found, absent, undecided }

private param workPerByte = 32;
private param maxChoices = 1 << 20;

/* The other way of the split `at`, to try at `low..high`. If `at` is negative, the slot `~at` to restore to `low`. */
record choice {
  var at, low, high: int(32);
}

param anyEnd = -1;

// Long runs are tested four bytes at a time.

private inline proc allAreMembers(table: chpl_ptr(uint(8)), at: chpl_ptr(uint(8))): bool {
  return table[at[0]] & table[at[1]] & table[at[2]] & table[at[3]] == isMember;
}

private inline proc noneIsMember(table: chpl_ptr(uint(8)), at: chpl_ptr(uint(8))): bool {
  return table[at[0]] | table[at[1]] | table[at[2]] | table[at[3]] == notMember;
}

/* Tries for a match from `first` to `end`. The `slotCount` slots start as -1, and mean nothing if none is found. */
proc backtrack(const ref compiled: program, ref choices: vector(choice), text: chpl_textSpan, first: int, end: int,
               slots: chpl_ptr(int), slotCount: int): verdict {
  const (code, start) = (compiled.code.items, text.start);
  const limit = (if end == anyEnd then text.size else end): int(32);
  var at = compiled.forwardEntry: int(32);
  var i = first: int(32);
  // The furthest position seen, and the furthest that has added to the allowance.
  var (furthest, credited) = (i, i);
  var allowance = 256 + compiled.code.size;
  choices.size = 0;
  while true {
    const ref step = code[at];
    if step.op == opcode.consume {
      const entry = if i < limit then step.table[start[i]]: int(32) else notMember;
      const size = if entry == needsDecoding then compiled.decodedSize(step.value, text, i): int(32) else entry;
      if size != 0 {
        i += size;
        at = step.next;
        continue;
      }
    } else if step.op == opcode.save {
      if step.value < slotCount {
        if choices.size > 0 then choices.push(new choice(~step.value, slots[step.value]: int(32), 0));
        slots[step.value] = i;
      }
      at = step.next;
      continue;
    } else if step.op == opcode.split {
      const (table, otherTable) = (step.table, step.otherTable);
      const low = i;
      if step.value & isGreedyLoop != 0 {
        // One choice stands for every shorter run.
        while i + 4 <= limit && allAreMembers(table, start + i) do i += 4;
        while i < limit && table[start[i]] == isMember do i += 1;
        if i > low && step.value & areDisjoint == 0 then choices.push(new choice(at, low, i - 1));
      } else if step.value & isLazyLoop != 0 {
        while i < limit && table[start[i]] == notMember && otherTable[start[i]] == isMember do i += 1;
      }
      if table != nil && (i == limit || table[start[i]] == notMember) {
        at = step.other;
      } else {
        if otherTable == nil || (i < limit && otherTable[start[i]] != notMember) then
          choices.push(new choice(at, i, i));
        at = step.next;
      }
      allowance -= 1 + (i - low);
      if allowance < 0 {
        furthest = max(furthest, i);
        allowance += workPerByte * (furthest - credited): int;
        credited = furthest;
        if allowance < 0 then return verdict.undecided;
      }
      if choices.size > maxChoices then return verdict.undecided;
      continue;
    } else if step.op == opcode.assertion {
      if holds(step.value, contextAt(text, i - 1), contextAt(text, i)) {
        at = step.next;
        continue;
      }
    } else if end == anyEnd || i == end {
      (slots[0], slots[1]) = (first, i: int);
      return verdict.found;
    }

    // This way has failed.
    furthest = max(furthest, i);
    while true {
      if choices.size == 0 then return verdict.absent;
      ref latest = choices[choices.size - 1];
      if latest.at < 0 {
        slots[~latest.at] = latest.low;
      } else {
        const table = code[latest.at].otherTable;
        i = latest.high;
        if table != nil {
          while i - 3 >= latest.low && noneIsMember(table, start + (i - 3)) do i -= 4;
          while i >= latest.low && table[start[i]] == notMember do i -= 1;
        } else if compiled.tree.isUtf8 {
          while i > latest.low && !text.isBoundary(i) do i -= 1;
        }
        if i >= latest.low {
          at = code[latest.at].other;
          latest.high = i - 1;
          if i == latest.low then choices.size -= 1;
          break;
        }
      }
      choices.size -= 1;
    }
  }
}
