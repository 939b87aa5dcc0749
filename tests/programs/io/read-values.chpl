// Values in the default format, with CRLF and no final newline.
use IO;
enum color { red, redder, green }
var i: int, u: uint(8), r: real, m: imag, z: complex, b: bool, c: color, s: string, y: bytes;
writeln(read(i, u, r, m, z, b, c, s, y));
writeln((i, u, r, m, z, b, c, s, y));
writeln(read(int), " ", read(int, int, int), " ", stdin.read(real, string));
writeln(readln(int));
writeln(read(real) == 0.1, " ", read(real) == 1.7976931348623157e308, " ", read(real) == 9007199254740993.0);
writeln(read(real, real, real, real));
writeln(read(complex, complex, complex));
var A: [1..2, 1..3] int;
read(A);
writeln(A);
writeln(readln(i), " ", i, " ", readln(i), " ", readln());
