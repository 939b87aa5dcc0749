// A test is any procedure `proc NAME(test: borrowed Test) throws`. `main` runs them in source order, and prints
// for each its name, a `Flavour:` line and a message between two rules, which is what test runners read.

public use TestError except TestError;
private use UnitTestCompare;
private use UnitTestFilter;

/* Each of these is a list of names with spaces between them. Only the first list's tests are run. */
config const testNames: string = "None";
/* A runner that starts the program again, after a halt, tells it with these how earlier tests ended. */
config const failedTestNames: string = "None";
config const errorTestNames: string = "None";
config const skippedTestNames: string = "None";
config const ranTests: string = "None";
/* Runs only the tests in whose names this pattern is found. */
config const filter: string = "";

module TestError {
  class TestError: Error {
    var details: string;

    proc init(details: string = "") {
      this.details = details;
    }

    override proc message(): string do return details;
  }

  class AssertionError: TestError {
    proc init(details: string = "") do super.init(details);

    override proc message(): string {
      if chpl_thrownAt == 0 then return details;
      var text: chpl_text;
      text.putSite(chpl_thrownAt);
      return "in " + text.toValue(string) + " - " + details;
    }
  }

  class TestSkipped: TestError {
    proc init(details: string = "") do super.init(details);
  }

  class DependencyFound: TestError {
    proc init(details: string = "") do super.init(details);
  }

  class TestIncorrectNumLocales: TestError {
    proc init(details: string = "") do super.init(details);
  }

  class UnexpectedLocales: TestError {
    proc init(details: string = "") do super.init(details);
  }
}

class Test {
  var numMaxLocales = max(int);
  var numMinLocales = min(int);
  var chpl_hasLocaleCounts = false;
  /* For each test, whether this one has said that it depends on it. */
  var chpl_needs: [0..<testCount()] bool;

  proc skip(reason: string = "") throws {
    throw new TestSkipped(reason);
  }

  proc skipIf(condition: bool, reason: string = "") throws {
    if condition then skip(reason);
  }

  proc assertTrue(test: bool) throws {
    if !test then throw new AssertionError("assertTrue failed. Given expression is False");
  }

  proc assertFalse(test: bool) throws {
    if test then throw new AssertionError("assertFalse failed. Given expression is True");
  }

  proc assertEqual(first, second) throws {
    const ref a = stored(first), b = stored(second);
    if !areEqual(a, b) then throw failure(describeDifference(a, b));
  }

  proc assertNotEqual(first, second) throws {
    const ref a = stored(first), b = stored(second);
    if areEqual(a, b) then throw failure(relate(a, "==", b));
  }

  proc assertGreaterThan(first, second) throws {
    const ref a = stored(first), b = stored(second);
    if !isBefore(b, a) then throw failure(relate(a, "<=", b));
  }

  proc assertLessThan(first, second) throws {
    const ref a = stored(first), b = stored(second);
    if !isBefore(a, b) then throw failure(relate(a, ">=", b));
  }

  /* The whole of `x` must match. */
  proc assertRegexMatch(x: ?t, pattern: t) throws where t == string || t == bytes {
    use Regex;
    assertRegexMatch(x, new regex(pattern));
  }

  proc assertRegexMatch(x, re) throws where re.type != x.type {
    if !re.fullMatch(x).matched then throw failure(relate(x, "doesn't match", re: x.type));
  }

  /* Numbers or arrays of them are close if `abs(actual - expected) <= absTol + relTol * abs(expected)`. */
  proc assertClose(actual, expected, relTol: real = 1e-5, absTol: real = 0.0, equalNan: bool = true) throws {
    if !(relTol >= 0) then throw new IllegalArgumentError("relTol", "must not be negative");
    if !(absTol >= 0) then throw new IllegalArgumentError("absTol", "must not be negative");
    const problem = describeDistance(stored(actual), stored(expected), relTol, absTol, equalNan);
    if problem != "" then throw failure(problem);
  }

  /* Calls `func` with the elements of `args`. `match` must be part of the error's message. */
  proc assertThrows(func, type errorType, args: _tuple, match: string = "") throws {
    try {
      func((...args));
    } catch e {
      checkThrown(e, errorType, match);
      return;
    }
    throw failure("no " + errorType: string + " was thrown");
  }

  proc assertThrows(func, type errorType, match: string = "") throws {
    try {
      func();
    } catch e {
      checkThrown(e, errorType, match);
      return;
    }
    throw failure("no " + errorType: string + " was thrown");
  }

  proc addNumLocales(locales: int...?n) throws {
    if chpl_hasLocaleCounts then throw new UnexpectedLocales("Locales already added.");
    chpl_hasLocaleCounts = true;
    var counts = "";
    for count in locales {
      if count == numLocales then return;
      counts += " " + count: string;
    }
    throw new TestIncorrectNumLocales("Required Locales =" + counts);
  }

  proc maxLocales(value: int) throws {
    numMaxLocales = value;
    if value < numMinLocales then throw new UnexpectedLocales("Max Locales is less than Min Locales");
    if value < numLocales then throw new TestIncorrectNumLocales("Required Locales = " + value: string);
  }

  proc minLocales(value: int) throws {
    numMinLocales = value;
    if numMaxLocales < value then throw new UnexpectedLocales("Max Locales is less than Min Locales");
    if value > numLocales then throw new TestIncorrectNumLocales("Required Locales = " + value: string);
  }

  /* Leaves the test, which starts again once the others have passed. */
  proc dependsOn(tests...?n) throws {
    var isNews = false;
    for param i in 0..<n {
      const id = idOf(tests(i));
      isNews ||= !chpl_needs[id];
      chpl_needs[id] = true;
    }
    if isNews then throw new DependencyFound();
  }
}

private proc failure(problem: string) do return new AssertionError("assert failed - " + problem);

private proc checkThrown(e: borrowed Error, type errorType, match: string) throws {
  if !isSubtype(errorType: borrowed, borrowed Error) then
    compilerError("assertThrows needs a subclass of Error, not '", errorType: string, "'");
  if e: (errorType: borrowed)? == nil then
    throw failure("expected " + errorType: string + ", but caught " + chpl_describeError(e));
  if match != "" && e.message().find(match) == -1 then
    throw failure("'" + match + "' is not in the message of " + chpl_describeError(e));
}

// Tests are known by their positions, since their procedure types differ with the name of the formal.

private proc testCount() param do return __primitive("procCount", borrowed Test);

private proc idOf(test): int throws {
  for param id in 0..<testCount() {
    const known = __primitive("procAt", borrowed Test, id);
    if known.type == test.type then
      if known == test then return id;
  }
  throw new IllegalArgumentError("tests", test: string + " is not a test");
}

private proc callTest(id: int, test: borrowed Test) throws {
  for param each in 0..<testCount() do
    if each == id then __primitive("procAt", borrowed Test, each)(test);
}

private enum state { waiting, running, passed, failed, errored, skipped, needsLocales }

private proc isListed(name: string, names: string): bool {
  const spaced = " " + names.replace("()", "") + " ";
  return spaced.find(" " + name.replace("()", "") + " ") != -1;
}

private proc report(flavour: string, message: string = "") {
  writeln("Flavour: ", flavour, "\n", "=" * 70);
  if message != "" then writeln(message);
  writeln("-" * 70);
}

/* Runs one test to its end, and before that end the tests that it depends on. */
private proc runTest(id: int, const ref names: [] string, ref states: [] state): void {
  const test = new Test();
  states[id] = state.running;
  while states[id] == state.running {
    writeln(names[id]);
    test.chpl_hasLocaleCounts = false;
    states[id] = attempt(id, test);
    for other in names.domain {
      if states[id] != state.running || !test.chpl_needs[other] then continue;
      if states[other] == state.waiting then runTest(other, names, states);
      states[id] = afterDependency(names[id], names[other], states[other]);
    }
  }
}

/* Gives `running` if the test has named a dependency. */
private proc attempt(id: int, test: borrowed Test): state {
  try {
    callTest(id, test);
    report("OK");
    return state.passed;
  } catch e {
    if e: borrowed DependencyFound? != nil then return state.running;
    const (flavour, ending) =
      if e: borrowed AssertionError? != nil || e: borrowed UnexpectedLocales? != nil then ("FAIL", state.failed)
      else if e: borrowed TestSkipped? != nil then ("SKIPPED", state.skipped)
      else if e: borrowed TestIncorrectNumLocales? != nil then ("IncorrectNumLocales", state.needsLocales)
      else ("ERROR", state.errored);
    report(flavour, chpl_describeError(e));
    return ending;
  }
}

/* The state of a test, given that of one that it depends on. */
private proc afterDependency(name: string, dependency: string, ending: state): state {
  if ending == state.passed then return state.running;
  if ending == state.needsLocales {
    report("Dependence");
    return ending;
  }
  const reason =
    if ending == state.running then "circular dependency found"
    else if ending == state.failed then dependency + " failed"
    else if ending == state.skipped then dependency + " skipped"
    else dependency + " gave an Error";
  report("SKIPPED", name + " skipped because " + reason);
  return state.skipped;
}

proc main() {
  var names: [0..<testCount()] string;
  for param id in 0..<testCount() do names[id] = __primitive("procAt", borrowed Test, id): string;

  var states: [names.domain] state;
  for (name, known) in zip(names, states) {
    if isListed(name, failedTestNames) then known = state.failed;
    else if isListed(name, errorTestNames) then known = state.errored;
    else if isListed(name, skippedTestNames) then known = state.skipped;
    else if isListed(name, ranTests) then known = state.passed;
  }
  for id in names.domain {
    const isChosen = (testNames == "None" || isListed(names[id], testNames)) && passesFilter(names[id], filter);
    if isChosen && states[id] == state.waiting then runTest(id, names, states);
  }
}
