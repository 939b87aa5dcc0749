// What a parser knows of each argument that it takes, and the help text that is made of that.

private use List;

class ArgumentError: Error {
  proc init(msg: string) do super.init(msg);
}

/* What the command line gave for one argument. It is filled in by `parseArgs`. */
class Argument {
  var chpl_values: list(string);

  proc hasValue(): bool do return !chpl_values.isEmpty();

  /* The first of the values. */
  proc value(): string {
    if !this.hasValue() then halt("this argument has no value; ask hasValue() first, or give it a defaultValue");
    return chpl_values.first;
  }

  iter values(): string {
    for value in chpl_values do yield value;
  }

  proc valueAsBool(): bool throws {
    if !this.hasValue() then throw new owned ArgumentError("No value in this argument to convert");
    return truthOf(this.value());
  }
}

proc truthOf(word: string): bool throws {
  select word.strip().toLower() {
    when "true", "yes", "1" do return true;
    when "false", "no", "0" do return false;
    otherwise do
      throw new owned ArgumentError("Boolean value expected (true, false, yes, no, 1 or 0), but got '" + word + "'");
  }
}

enum ruleKind { positional, flag, option, subCommand, passThrough }

record argumentRule {
  var kind: ruleKind;
  var name, help, valueName: string;
  var isVisible, isRequired: bool;
  /* How many values it takes. */
  var fewest, most: int;
  /* The words that stand for it, and those that turn a flag off. */
  var spellings, negations: list(string);
  var defaults: list(string);
  var isPresent: bool;
  var result: shared Argument = new shared Argument();

  proc isSpelled(word: string): bool do return spellings.contains(word) || negations.contains(word);

  proc shownValue: string do
    return if valueName.isEmpty() then name.strip("-", trailing = false).toUpper() else valueName;

  /* Such as `<N> <N>`, `[N]` or `<N> [N ...]`. */
  proc valueUsage: string {
    var words: list(string);
    for 1..fewest do words.pushBack("<" + shownValue + ">");
    if most > fewest then words.pushBack("[" + shownValue + (if most - fewest > 1 then " ...]" else "]"));
    return " ".join(words.these());
  }

  proc heading: string {
    if kind == ruleKind.positional then return shownValue;
    var words: list(string);
    for spelling in spellings do
      words.pushBack(if !negations.isEmpty() && spelling.startsWith("--") then "--[no-]" + spelling[2..] else spelling);
    const takesValues = (kind == ruleKind.flag || kind == ruleKind.option) && most > 0;
    return ", ".join(words.these()) + (if takesValues then " " + valueUsage else "");
  }

  proc usage: string {
    if kind == ruleKind.positional then return if isRequired || fewest == 0 then valueUsage else "[" + valueUsage + "]";
    if kind == ruleKind.passThrough then return "[" + heading + " ...]";
    return if isRequired then heading else "[" + heading + "]";
  }
}

private proc section(const ref rules: list(argumentRule), title: string, kinds...): string {
  var lines: string;
  for rule in rules do
    for kind in kinds do
      if rule.kind == kind && rule.isVisible then
        lines += "\n\t" + rule.heading + (if rule.help.isEmpty() then "" else "\t" + rule.help);
  return if lines.isEmpty() then "" else "\n\n" + title + ":" + lines;
}

proc helpText(program: string, const ref rules: list(argumentRule)): string {
  use ruleKind;
  var usage = "USAGE: " + program;
  for kind in (positional, flag, option, passThrough) do
    for rule in rules do
      if rule.kind == kind && rule.isVisible then usage += " " + rule.usage;
  const commands = section(rules, "SUBCOMMANDS", subCommand);
  if !commands.isEmpty() then usage += " [SUBCOMMAND]";
  return usage + section(rules, "ARGUMENTS", positional) + section(rules, "OPTIONS", flag, option) + commands;
}
