// A literal format needs no `use Regex`.
use IO;

var name: string, size: int, weight: real;
while readf("%/([a-zé]+)=(\\d+)?/ %r%/;\\s*/", name, size, weight) {
  writeln((name, size, weight));
  if size == 0 then break;
}
try { readf("%/end/"); } catch e: BadFormatError { writeln("no match"); }
writeln(readf("%{/end\\/(.)/is}", name), " ", name == "\n", " ", readf("%/x*/"));

const made = "%" + "/a/";
try { openStringReader("a").readf(made); } catch e: IllegalArgumentError { writeln(e.message()); }
