class Cell { var n: int; }
var D = {0..0};
var cells: [D] owned Cell = [new Cell(0)];
var counts: [D] int = 9;
manage D.unsafeAssign({0..2}, checks = true) as manager {
  writeln(manager.isElementInitialized(cells, 0), " ", manager.isElementInitialized(cells, 2));
  for i in manager.newIndices() do manager.initialize(cells, i, new Cell(i));
}
writeln(cells, " ", counts);
