// Declares a program's positional arguments, options, flags and subcommands, and reads them from its command line.

public use ArgumentParserRules only Argument, ArgumentError;
private use ArgumentParserRules, ArgumentParserMatching, List;
private import Path.basename;

/* A child class can print help in its own way. */
class HelpHandler {
  var chpl_help: string;

  proc printHelp() do writeln(chpl_help);
}

private proc spellingsOf(name: string) do return [if name.startsWith("-") then name else "--" + name];

private proc defaultsOf(defaultValue): list(string) {
  var defaults: list(string);
  if defaultValue.type == string || defaultValue.type == bool then defaults.pushBack(defaultValue: string);
  else if isArrayType(defaultValue.type) || isSubtype(defaultValue.type, list(?)) then
    for value in defaultValue do defaults.pushBack(value);
  else if !isNothingType(defaultValue.type) then
    compilerError("a defaultValue must be a string, or an array or list of strings, not ", defaultValue.type: string);
  return defaults;
}

private proc newRule(kind: ruleKind, name: string, numArgs, defaultValue, help: string, visible: bool): argumentRule {
  var rule = new argumentRule(kind, name, help, isVisible = visible, defaults = defaultsOf(defaultValue));
  if isRangeType(numArgs.type) {
    rule.most = max(int);
    if numArgs.hasLowBound() then rule.fewest = numArgs.lowBound: int;
    if numArgs.hasHighBound() then rule.most = numArgs.highBound: int;
  } else {
    (rule.fewest, rule.most) = (numArgs: int, numArgs: int);
  }
  return rule;
}

private proc refuse(problem: string) throws do throw new owned ArgumentError(problem);

record argumentParser {
  var chpl_rules: list(argumentRule);
  var chpl_addsHelp, chpl_exitsOnError, chpl_exitsAfterHelp: bool;
  var chpl_handler: shared HelpHandler;
  var chpl_helpMessage: string;

  proc init(addHelp: bool = true, exitOnError: bool = true, exitAfterHelp: bool = true, in helpHandler: ?h = none,
            helpMessage: ?t = none) {
    chpl_addsHelp = addHelp;
    chpl_exitsOnError = exitOnError;
    chpl_exitsAfterHelp = exitAfterHelp;
    chpl_handler = sharedHandler(helpHandler);
    init this;
    if !isNothingType(helpMessage.type) then chpl_helpMessage = helpMessage;
    if addHelp then
      try! this.addFlag("ArgumentParserAddedHelp", ["-h", "--help"], help = "Display this message and exit");
  }

  proc ref chpl_add(in rule: argumentRule): shared Argument throws {
    if rule.fewest < 0 || rule.most < rule.fewest then
      refuse("numArgs of " + rule.name + " allows no number of values");
    for spelling in rule.spellings do
      if ruleFor(chpl_rules, spelling) >= 0 then refuse("Option flag " + spelling + " is previously defined");
    for earlier in chpl_rules {
      if earlier.name == rule.name then refuse("Option name " + rule.name + " is previously defined");
      if rule.kind == ruleKind.positional && earlier.kind == rule.kind && earlier.fewest != earlier.most then
        refuse("Positional arguments that allow for a range of values must be last");
    }
    chpl_rules.pushBack(rule);
    return chpl_rules.last.result;
  }

  proc ref chpl_addDashed(in rule: argumentRule, opts: [] string, required: bool): shared Argument throws {
    for spelling in opts {
      if !spelling.startsWith("-") then
        refuse("Use '-' or '--' to indicate opt flags. Did you mean '--" + spelling + "'?");
      rule.spellings.pushBack(spelling);
    }
    rule.isRequired = required;
    return this.chpl_add(rule);
  }

  /* `numArgs` is a number or a range, here and below. */
  proc ref addArgument(name: string, numArgs: ?n = 1, defaultValue: ?t = none, help: string = "", visible: bool = true,
                       valueName: string = ""): shared Argument throws {
    var rule = newRule(ruleKind.positional, name, numArgs, defaultValue, help, visible);
    rule.valueName = valueName;
    rule.isRequired = rule.fewest > 0 && isNothingType(defaultValue.type);
    return this.chpl_add(rule);
  }

  proc ref addOption(name: string, opts: [] string = spellingsOf(name), numArgs: ?n = 1, required: bool = false,
                     defaultValue: ?t = none, help: string = "", visible: bool = true,
                     valueName: string = ""): shared Argument throws {
    var rule = newRule(ruleKind.option, name, numArgs, defaultValue, help, visible);
    rule.valueName = valueName;
    return this.chpl_addDashed(rule, opts, required);
  }

  proc ref addFlag(name: string, opts: [] string = spellingsOf(name), required: bool = false, defaultValue: ?t = none,
                   flagInversion: bool = false, numArgs: ?n = 0, help: string = "",
                   visible: bool = true): shared Argument throws {
    var rule = newRule(ruleKind.flag, name, numArgs, defaultValue, help, visible);
    if rule.most > 1 then refuse("Maximum number of values for a flag is 1");
    if flagInversion && rule.most > 0 then refuse("Creating 'no' flag options prevents using value to set flag");
    for spelling in opts do
      if flagInversion && spelling.startsWith("--") then rule.negations.pushBack("--no-" + spelling[2..]);
    return this.chpl_addDashed(rule, opts, required);
  }

  proc ref chpl_addRest(kind: ruleKind, word: string, help: string, visible: bool): shared Argument throws {
    var rule = newRule(kind, word, 0.., none, help, visible);
    rule.spellings.pushBack(word);
    return this.chpl_add(rule);
  }

  /* Its values are `cmd` and all that follows it. */
  proc ref addSubCommand(cmd: string, help: string = "", visible: bool = true): shared Argument throws {
    return this.chpl_addRest(ruleKind.subCommand, cmd, help, visible);
  }

  /* Its values are all that follows `delimiter`. */
  proc ref addPassThrough(delimiter: string = "--"): shared Argument throws {
    return this.chpl_addRest(ruleKind.passThrough, delimiter, "", true);
  }

  proc chpl_printHelp(program: string) {
    chpl_handler.chpl_help = if chpl_helpMessage.isEmpty() then helpText(basename(program), chpl_rules)
                             else chpl_helpMessage;
    chpl_handler.printHelp();
  }

  /* The first of `arguments` is the program's name. */
  proc ref parseArgs(arguments: [] string) throws {
    var words = new list(arguments);
    const program = if words.isEmpty() then "" else words.getAndRemove(0);
    for rule in chpl_rules {
      rule.isPresent = false;
      rule.result.chpl_values.clear();
    }
    const strays = matchWords(chpl_rules, words);
    if chpl_addsHelp && chpl_rules.first.isPresent {
      this.chpl_printHelp(program);
      if chpl_exitsAfterHelp then exit(0);
    }
    try {
      if !strays.isEmpty() then refuse("unrecognized options/values encountered: " + " ".join(strays.these()));
      for rule in chpl_rules do settle(rule);
    } catch error: ArgumentError {
      if !chpl_exitsOnError then throw error;
      writeln(error.message());
      this.chpl_printHelp(program);
      exit(1);
    }
  }
}

private proc sharedHandler(in handler): shared HelpHandler {
  if isNothingType(handler.type) then return new shared HelpHandler();
  else if isOwnedClassType(handler.type) then return shared.adopt(handler);
  else return handler;
}
