// Divides all characters into classes whose members no set of a pattern tells apart.
// A DFA's state then needs a column for each class, and not for each character.

private use RegexVector, RegexCharacters, RegexSyntax;

record alphabet {
  /* The first characters of the intervals that the sets' ranges cut out, and the column of each interval. */
  var starts, columns: vector(int);
  /* A member of each class. */
  var samples: vector(int);
  /* The column of each byte, and of each character that UTF-8 spells in one or two. */
  var byteColumns, shortColumns: vector(int(32));

  // Two more columns follow the classes: for the end of the text, and for a byte of a longer character.
  inline proc endColumn: int do return samples.size;
  inline proc decodingColumn: int do return samples.size + 1;
  inline proc columnCount: int do return samples.size + 2;

  proc intervalOf(c: int): int do return lastAtMost(starts.items, starts.size, c);

  inline proc columnOf(c: int): int {
    return if c < shortColumns.size then shortColumns[c]: int else columns[this.intervalOf(c)];
  }

  proc ref divide(ref tree: syntaxTree) {
    if tree.hasAssertions {
      // Assertions tell these apart too.
      addRange(tree.ranges, 0x0a, 0x0a);
      tree.endSet();
      addPerlClass(tree.ranges, "w".toByte());
      tree.endSet();
    }
    this.cut(tree.ranges);
    this.number(this.refine(tree));
    shortColumns.fill(if tree.isUtf8 then 0x800 else 0x100, 0);
    var interval = 0;
    for c in 0..<shortColumns.size {
      if interval + 1 < starts.size && starts[interval + 1] == c then interval += 1;
      shortColumns[c] = columns[interval]: int(32);
    }
    byteColumns.fill(256, this.decodingColumn: int(32));
    for c in 0..(if tree.isUtf8 then 0x7f else 0xff) do byteColumns[c] = shortColumns[c];
  }

  proc ref cut(const ref ranges: vector(int)) {
    append(starts, 0);
    for i in 0..<ranges.size {
      append(starts, lowOf(ranges[i]));
      append(starts, highOf(ranges[i]) + 1);
    }
    sortNumbers(starts);
    var count = 1;
    for i in 1..<starts.size {
      starts[count] = starts[i];
      if starts[count] != starts[count - 1] then count += 1;
    }
    starts.size = count;
  }

  /* Each set in turn moves the intervals that it holds to new classes. Returns how many classes were made. */
  proc ref refine(const ref tree: syntaxTree): int {
    var successors: vector(int);
    successors.fill(1, 0);
    columns.fill(starts.size, 0);
    for set in 0..<tree.setCount {
      const firstNew = successors.size;
      for i in tree.setStarts[set]..<tree.setStarts[set + 1] {
        for interval in this.intervalOf(lowOf(tree.ranges[i]))..this.intervalOf(highOf(tree.ranges[i])) {
          const old = columns[interval];
          if successors[old] < firstNew {
            successors[old] = successors.size;
            append(successors, 0);
          }
          columns[interval] = successors[old];
        }
      }
      // Most classes end up empty, so their numbers are reused before they pile up.
      if successors.size > 4 * starts.size {
        this.number(successors.size);
        successors.fill(samples.size, 0);
      }
    }
    return successors.size;
  }

  /* Numbers from 0 those of `count` classes that have members. */
  proc ref number(count: int) {
    var numbers: vector(int);
    numbers.fill(count, -1);
    samples.size = 0;
    for interval in 0..<starts.size {
      ref column = numbers[columns[interval]];
      if column < 0 {
        column = samples.size;
        append(samples, starts[interval]);
      }
      columns[interval] = column;
    }
  }
}
