use IO, Regex;

const r = openStringReader("id 42 ab:7 xyz 9 8");
var word = new regex("(\\w+) ");
var name: string, raw: bytes, number: int, place: regexMatch;
writeln(r.readf("%/*/%i", word, name, number), " ", name, " ", number);
const made = " %/(a.)" + ":(\\d)/";
writeln(r.readf(made, raw, place), " ", raw, " ", place);
var pattern = " x(y)z";
writeln(r.readf(b"%/*/ %i", pattern, name, number), " ", name, " ", number);
writeln(r.readf(" %i", number), " ", number, " ", r.readf("%/*/", word, name));

proc refuse(format) {
  var x: int;
  try {
    openStringReader("1 2").readf(format, x);
  } catch e {
    writeln(e);
  }
}

for format in ["%/(1", "%{/(1)/q}", "%/(1) (2)/", "%/*/", "%/(/", "%/(2)/", "%/(1 2)/"] do refuse(format);
