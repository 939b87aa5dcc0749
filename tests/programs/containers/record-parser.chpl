use RecordParser;

record town { var name: string, people: int, area: real; }

const named = "name Ely  \npeople 20\narea 1.5\n\nname New York\r\npeople 8000\r\narea 780\r\nname Bath\npeople 100\narea 29";
const reader = new RecordReader(town, openStringReader(named));
writeln(reader.get());
for t in reader.stream() do writeln(t);
writeln(reader.get());

const table = "Ely,20,1.5\nYork,200,272\nBath,many,29\n", row = "(\\w+),(\\w+),(\\S+)\\n";
writeln((new RecordReader(town, openStringReader(table), row)).stream_num(0, 12));

const rows = new RecordReader(town, openStringReader(table), row);
try {
  for 1..3 do write(rows.get().people, " ");
} catch e: IllegalArgumentError {
  writeln(e.message());
}
