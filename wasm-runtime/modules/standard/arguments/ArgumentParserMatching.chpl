// Gives each word of a command line to the rule that takes it.

private use ArgumentParserRules, List;

/* The position of the rule that `word` stands for, or -1. */
proc ruleFor(const ref rules: list(argumentRule), word: string): int {
  for (rule, position) in zip(rules, 0..) do
    if rule.isSpelled(word) then return position;
  return -1;
}

/* A negative number is a value, and so is the lone dash that names a standard stream. */
private proc isValue(const ref rules: list(argumentRule), word: string): bool {
  const isDashed = word.numBytes > 1 && word.startsWith("-") && !chpl_isAsciiDigit(word.byte(1)) &&
      !word.startsWith("-.");
  return !isDashed && ruleFor(rules, word) < 0;
}

/* Gives `word` to the first positional argument that has room. */
private proc takePositional(ref rules: list(argumentRule), word: string): bool {
  for rule in rules {
    if rule.kind != ruleKind.positional || rule.result.chpl_values.size == rule.most then continue;
    rule.isPresent = true;
    rule.result.chpl_values.pushBack(word);
    return true;
  }
  return false;
}

/* Returns the words that no rule takes. */
proc matchWords(ref rules: list(argumentRule), const ref words: list(string)): list(string) {
  var strays: list(string);
  var next = 0;
  while next < words.size {
    const word = words[next];
    next += 1;
    const (spelling, sign, attached) = if word.startsWith("-") then word.partition("=") else (word, "", "");
    const position = ruleFor(rules, spelling);
    if position < 0 {
      if !isValue(rules, word) || !takePositional(rules, word) then strays.pushBack(word);
      continue;
    }

    ref rule = rules[position], values = rule.result.chpl_values;
    rule.isPresent = true;
    if rule.kind == ruleKind.subCommand || rule.kind == ruleKind.passThrough {
      // A subcommand keeps its name, which its own parser takes as the program's.
      if rule.kind == ruleKind.subCommand then values.pushBack(word);
      for i in next..<words.size do values.pushBack(words[i]);
      break;
    }
    // Of a flag that is given twice, the later one counts.
    if rule.kind == ruleKind.flag then values.clear();
    const before = values.size;
    if !sign.isEmpty() then values.pushBack(attached);
    while values.size - before < rule.most && next < words.size && isValue(rules, words[next]) {
      values.pushBack(words[next]);
      next += 1;
    }
    if rule.kind == ruleKind.flag && rule.most == 0 && !values.isEmpty() then strays.pushBack(word);
    if rule.kind == ruleKind.flag && rule.fewest == 0 && values.isEmpty() then
      values.pushBack((!rule.negations.contains(spelling)): string);
  }
  return strays;
}

/* Checks what the rule was given, or else gives it its default. */
proc settle(ref rule: argumentRule) throws {
  ref values = rule.result.chpl_values;
  const subject = (if rule.kind == ruleKind.positional then rule.shownValue else rule.name) + ": ";
  const expected = rule.fewest: string + (if rule.most == rule.fewest then "" else "..") +
                   (if rule.most == rule.fewest || rule.most == max(int) then "" else rule.most: string);
  if !rule.isPresent {
    if rule.isRequired then throw new owned ArgumentError(subject + "Required value missing");
    values = rule.defaults;
  } else if values.size < rule.fewest {
    throw new owned ArgumentError(subject + "Not enough values: expected " + expected + ", got " + values.size: string);
  } else if rule.kind == ruleKind.flag {
    values[0] = truthOf(values[0]): string;
  } else if values.size > rule.most {
    throw new owned ArgumentError(subject + "Too many values: expected " + expected + ", got " + values.size: string);
  }
}
