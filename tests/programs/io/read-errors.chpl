// A failed read throws an error that names its place, and consumes nothing.
use IO;
proc attempt(text: string, type t) {
  const r = openStringReader(text);
  try {
    writeln(r.read(t));
  } catch e {
    writeln(e, " | left: ", r.readString(if r.atEOF() then 0 else -1));
  }
}
enum suit { hearts, clubs }
record point { var x, y: int; }
attempt("abc", int);
attempt(codepointToString(0xfeff) + "1", int);
attempt("256", uint(8));
attempt("-1", uint);
attempt("18446744073709551615", uint);
attempt("18446744073709551616", uint);
attempt("  ", real);
attempt("1 + 2j", complex);
attempt("maybe", bool);
attempt("spades", suit);
attempt("(y=2,x=1)", point);
attempt("(x = 1, z = 2)", point);
attempt("(x = 1,", point);
try {
  openBytesReader(b"caf\xe9\n").readLine();
} catch e: SystemError {
  writeln(e.message());
}
const closed = openStringReader("1 2");
closed.close();
try {
  closed.read(int);
} catch e: SystemError {
  writeln(closed.isClosed(), " ", e.message());
}
writeln(read(int));
