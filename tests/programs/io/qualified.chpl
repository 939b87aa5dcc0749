// Names reached through `import`, and a module-level writer, which flushes when the program ends.
import IO, IO.FormattedIO, Math;
const pending = new IO.file(1).writer();
IO.writeln(Math.sqrt(16.0), " ", Math.max(1, 2));
IO.stdout.writef("%i\n", 3);
var x: int;
IO.FormattedIO.writef("%? %i\n", IO.openStringReader("5 x").readf("%i", x), x);
pending.mark();
pending.writeln("held back until the end");
writeln("last statement");
