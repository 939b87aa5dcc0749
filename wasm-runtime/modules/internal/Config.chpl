// Matches the command line against the program's configs. Values stay text until a config's
// declaration is reached, which is when its type is known.

record chpl_config {
  var name: chpl_textSpan;
  var moduleName: chpl_textSpan;
  var typeName: chpl_textSpan;
  var value: chpl_textSpan;
  var isSet: bool;
}

// These have no initializers: they are in use before any module is initialized.
private var configs: chpl_ptr(chpl_config);
private var configCount: int;
/* The positions of the arguments that go to `main`. */
private var passedOn: chpl_ptr(int);
private var passedOnCount: int;

private proc nextPart(ref rest: chpl_textSpan): chpl_textSpan {
  const part = rest.part(0, rest.findByte(0));
  rest = rest.part(part.size + 1, rest.size);
  return part;
}

/* A literal, so its spans stay good. It has the name, module and type of each, with a zero after each part. */
proc chpl_declareConfigs(count: int, parts: string) {
  var rest = parts.chpl_view;
  configCount = count;
  chpl_resizeBlock(configs, count);
  for id in 0..<count {
    configs[id].name = nextPart(rest);
    configs[id].moduleName = nextPart(rest);
    configs[id].typeName = nextPart(rest);
    configs[id].isSet = false;
  }
}

/* The config that `name` or `Module.name` means, or -1. */
private proc findConfig(spelling: chpl_textSpan): int {
  var first = spelling.size;
  while first > 0 && spelling(first - 1) != 0x2e do first -= 1;
  const name = spelling.part(first, spelling.size);
  var found = -1;
  for id in 0..<configCount {
    if configs[id].name.compare(name) != 0 then continue;
    if first > 0 && configs[id].moduleName.compare(spelling.part(0, first - 1)) != 0 then continue;
    if found >= 0 then
      chpl_refuseFlag("several modules have a config '", name, "'; choose one with --<module>.<name>");
    found = id;
  }
  return found;
}

proc chpl_showUsage() {
  var text: chpl_text;
  chpl_putFlagHelp(text);
  if configCount > 0 then text.put("\nCONFIG VARS:\n============\n");
  for id in 0..<configCount {
    if id == 0 || configs[id].moduleName.compare(configs[id - 1].moduleName) != 0 {
      text.putSpan(configs[id].moduleName);
      text.put(" config vars:\n");
    }
    text.put("  ");
    text.putSpan(configs[id].name);
    text.put(": ");
    text.putSpan(configs[id].typeName);
    if configs[id].isSet {
      text.put(" (configured to ");
      text.putSpan(configs[id].value);
      text.put(")");
    }
    text.put("\n");
  }
  text.send(chpl_stdout);
}

private proc passOn(i: int) {
  if passedOnCount == 0 then
    passedOn = chpl_alloc(8 * chpl_argCount(): uint, __primitive("site")): chpl_ptr(int);
  passedOn[passedOnCount] = i;
  passedOnCount += 1;
}

private proc isSwitch(id: int): bool do return configs[id].typeName.equals("bool");

private proc readConfigFile(path: chpl_textSpan) {
  var file = new chpl_configFile(path);
  file.load();
  while true {
    const name = file.nextName();
    if name.size == 0 then return;
    const id = findConfig(name);
    if id >= 0 {
      configs[id].value = file.nextValue(name, isSwitch(id));
      configs[id].isSet = true;
    } else if chpl_isLoopCount(name) || chpl_isLoopSwitch(name) {
      file.nextValue(name, chpl_isLoopSwitch(name));
    } else {
      file.refuse("the program has no config '", name, "'; --help lists those it has");
    }
  }
}

/* Settings take effect from left to right, so a later one wins. */
proc chpl_parseArguments(mainTakesArguments: bool) {
  var wantsHelp = false;
  var isPastFlags = false;
  var i = 1;
  while i < chpl_argCount() {
    const argument = chpl_argument(i);
    const id = if isPastFlags then -1 else findConfig(chpl_flagName(argument));
    if id >= 0 {
      const isBare = argument.findByte(chpl_equalsSign) == argument.size;
      configs[id].value = if isBare && isSwitch(id) then "true".chpl_view else chpl_flagValue(i);
      configs[id].isSet = true;
    } else if !isPastFlags && argument.startsWith("-f") {
      readConfigFile(chpl_joinedValue(i, 2));
    } else if isPastFlags || !chpl_takeRuntimeFlag(i) {
      if mainTakesArguments then passOn(i);
      else if chpl_isHelpFlag(argument) then wantsHelp = true;
      else chpl_refuseUnknown(argument);
      if argument.equals("--") then isPastFlags = true;
    }
    i += 1;
  }
  if wantsHelp {
    chpl_showUsage();
    chpl_exit(0: int(32));
  }
}

proc chpl_hasConfig(id: int): bool do return configs[id].isSet;

proc chpl_configOr(id: int, byDefault) do
  return if chpl_hasConfig(id) then chpl_configValue(id, byDefault.type) else byDefault;

/* With `castTarget`, the line that Chapel itself gives for a bad value follows. */
private proc refuseValue(id: int, problem: string, castTarget: string = "") {
  var text: chpl_text;
  text.put("error: cannot set --");
  text.putSpan(configs[id].name);
  text.put(" to '");
  text.putSpan(configs[id].value);
  text.put("': ");
  text.put(problem);
  text.put("\n");
  if castTarget.length > 0 {
    text.put("uncaught IllegalArgumentError: bad cast from string '");
    text.putSpan(configs[id].value);
    text.put("' to ");
    text.put(castTarget);
    text.put("\n");
  }
  text.send(chpl_stderr);
  chpl_exit(2: int(32));
}

private proc isPlainRange(type t) param: bool {
  if isRangeType(t) then return t.bounds == boundKind.both && t.strides == strideKind.one && isIntegralType(t.idxType);
  else return false;
}

private proc castsFromString(type t) param: bool {
  if isRecordType(t) then return __primitive("canCall", ":", "", t);
  else return false;
}

private proc mismatch(type t) param: string do return "that is not a value of type " + t: string;

proc chpl_configValue(id: int, type t): t where chpl_isParsable(t) {
  var value: t;
  if !chpl_parse(configs[id].value, value) then refuseValue(id, mismatch(t), t: string);
  return value;
}

/* Compiles for every type, since any config may be left to its initializer. */
proc chpl_configValue(id: int, type t) {
  const text = configs[id].value;
  if chpl_isText(t) {
    if t == string then
      if !text.isUtf8() then refuseValue(id, "a string must be UTF-8");
    return chpl_copySpan(t, text);
  } else if isSyncType(t) || isAtomicType(t) {
    var variable: t = chpl_configValue(id, t.valType);
    return variable;
  } else if isPlainRange(t) {
    const dots = text.find("..".chpl_view, 0);
    const isOpen = text.hasAt(dots, "..<".chpl_view);
    var low: t.idxType;
    var high: t.idxType;
    if dots < 0 || !chpl_parse(text.part(0, dots), low) ||
       !chpl_parse(text.part(dots + (if isOpen then 3 else 2), text.size), high) then
      refuseValue(id, mismatch(t));
    return if isOpen then low..<high else low..high;
  } else if castsFromString(t) {
    return try! (chpl_copySpan(string, text): t);
  } else {
    refuseValue(id, "unsupported: setting a config of type " + t: string + " from the command line");
    // Never reached; it gives the result its type without asking for a default value.
    var nowhere: chpl_ptr(t);
    return __primitive("takeAt", nowhere);
  }
}

proc chpl_mainArguments() {
  var arguments: [0..passedOnCount] string;
  for k in 0..passedOnCount {
    const argument = chpl_argument(if k == 0 then 0 else passedOn[k - 1]);
    arguments[k] = chpl_copySpan(bytes, argument).decode(decodePolicy.escape);
  }
  return arguments;
}
