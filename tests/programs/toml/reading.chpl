use IO, Path, Reflection, TOML;

const path = joinPath(dirname(getFileName()), "reading.toml");
const toml = parseToml(open(path, ioMode.r));
write(toml);

// What is written reads back the same, and so does the file with a byte-order mark and CRLF.
const written = "%?".format(toml);
const saved = codepointToString(0xfeff) + openReader(path).readAll(string).replace("\n", "\r\n");
writeln("%?".format(parseToml(written)) == written, " ", "%?".format(parseToml(saved)) == written);

const again = parseToml(openReader(path));
writeln((again["server"]!["port"]!.i, again["server.tls.on"]!.boo, again["a.b"]!.i, again["path"]!.s));
writeln(again["floats"]!.arr[1]!.re, " ", again["fruit"]!.arr.size, " ", again["fruit"]!.arr[1]!["name"]!.toString());
const moments = again["moments"]!.arr;
writeln(moments[1]!.dt - moments[0]!.dt, " ", moments[3]!.ld.day, " ", moments[4]!.ti.microsecond);
writeln(for key in again.keys() do again[key]!.tomlType);
writeln(for moment in moments do moment!.tomlType);
writeln(again.pathExists("server.tls"), " ", again.pathExists("server.port.x"), " ", again.get("nowhere") == nil, " ",
        again.get("server.host", new shared Toml("local"))!.s, " ", again.get("server.port")!.tag);
try { again["server.host"]; } catch e: TomlError { writeln(e.message()); }
