use IO, List, Time, TOML;
import TOML.TomlParser;

const toml = new shared TomlParser.Toml();
toml.set("name", "demo");
toml.set("build.jobs", 2);
toml.set("build.fast", true);
toml.set("build.ratio", 0.5);
toml.set("when.day", new date(2024, 1, 2));
toml.set("when.clock", new time(3, 4));
toml.set("when.both", new dateTime(2024, 1, 2, 3));

var keys = {"k"};
var table: [keys] shared Toml?;
table["k"] = new shared Toml("v");
toml.set("table", table);
toml.set("array", [new shared Toml(1), new shared Toml(2)]);
var items: list(shared Toml);
items.pushBack(new shared Toml("x"));
toml.set("list", new shared Toml(items));
toml.set("owned", new Toml(7));

const copy = new shared Toml(toml);
toml["build"]!["jobs"] = new shared Toml(4);
toml["array"]!.arr[0]!.i = 0;
copy.writeTOML(stdout);
toml["build"]!.writeJSON(stdout);
parseToml("a = [[\"\\n\"]]\n[t]").writeJSON(stdout);

toml.set("hole", new shared Toml());
try { toml.writeTOML(stdout); } catch e: TomlError { writeln(e.message()); }
copy.set("hole", copy);
try { copy.toString(); } catch e: TomlError { writeln(e.message()); }
copy.set("hole", 0);
