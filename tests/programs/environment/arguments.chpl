use ArgumentParser;

proc parse(line: string) throws {
  var parser = new argumentParser(exitOnError = false, exitAfterHelp = false);
  const input = parser.addArgument("input", help = "What to read"),
        extras = parser.addArgument("extra", numArgs = 0..2, defaultValue = ["none"]),
        size = parser.addOption("size", ["-n", "--size"], defaultValue = "8", valueName = "N"),
        tags = parser.addOption("--tag", numArgs = 1..),
        color = parser.addFlag("color", defaultValue = true, flagInversion = true, help = "Use color"),
        check = parser.addFlag("check", numArgs = 0..1, visible = false),
        build = parser.addSubCommand("build", help = "Build it"),
        rest = parser.addPassThrough();
  try {
    parser.parseArgs(("bin/tool " + line).split());
    write(input.value(), " ", size.value(), " ", color.valueAsBool(), " ", check.hasValue() && check.valueAsBool());
    for argument in (extras, tags, build, rest) do write(" [", ",".join(argument.values()), "]");
    writeln();
  } catch e: ArgumentError {
    writeln(e.message());
  }
}

for line in ["a", "-n -3 a b c --no-color --check", "a --size=x=1 --tag t u --tag v --check no build --size 2 -h",
             "--color - -- --what build", "", "a b c d --oops", "a --size", "a -n 1 -n 2", "a --check=maybe",
             "a --color=1", "a -h"] do
  parse(line);

var parser = new argumentParser();
parser.addArgument("files", numArgs = 1..);
try { parser.addArgument("after"); } catch e { writeln(e.message()); }
try { parser.addOption("files"); } catch e { writeln(e.message()); }
try { parser.addFlag("host", ["-h"]); } catch e { writeln(e.message()); }
try { parser.addOption("plain", ["plain"]); } catch e { writeln(e.message()); }
try { parser.addFlag("many", numArgs = 2); } catch e { writeln(e.message()); }

class OwnHelp: HelpHandler {
  override proc printHelp() do writeln("own help");
}
var handled = new argumentParser(exitAfterHelp = false, helpHandler = new shared OwnHelp());
handled.parseArgs(["tool", "--help"]);

var strict = new argumentParser(helpMessage = "usage: tool --key KEY");
strict.addOption("key", required = true);
strict.parseArgs(["tool"]);
writeln("not reached");
