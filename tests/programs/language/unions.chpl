union Cell { var count: int; var text: string; var ratio: real; }

var cell: Cell;
writeln(cell.getActiveIndex(), " ", Cell.count, " ", Cell.ratio);
cell.text = "ab" * 2;
writeln(cell.getActiveIndex() == Cell.text);

// A copy keeps its field when the original changes to another.
const copy = cell;
cell.ratio = 0.25;
for each in (copy, cell) do
  each.visit(proc(n: int) { writeln("count ", n); },
             proc(s: string) { writeln("text ", s); },
             proc(x: real) { writeln("ratio ", x); });

record Printer { proc this(field) do writeln(field.type: string); }
cell.visitOne(new Printer());
