// Reads a maze from standard input, and finds the shortest way from S to E.
//   chplw run maze.chpl < maze.stdin

use IO, List;

const rows = stdin.lines(stripNewline = true);
const Maze = {0..<rows.size, 0..<(max reduce [row in rows] row.size)};
var cell: [Maze] string = "#";
for (row, i) in zip(rows, 0..) do
  for (mark, j) in zip(row, 0..) do cell[i, j] = mark;

var steps: [Maze] int = -1;
var frontier: list(2*int);
for place in Maze do
  if cell[place] == "S" {
    steps[place] = 0;
    frontier.pushBack(place);
  }

while !frontier.isEmpty() {
  var next: list(2*int);
  for place in frontier {
    if cell[place] == "E" {
      writeln("The exit at ", place, " is ", steps[place], " steps away.");
      exit(0);
    }
    for move in [(0, 1), (1, 0), (0, -1), (-1, 0)] {
      const neighbor = place + move;
      if Maze.contains(neighbor) && cell[neighbor] != "#" && steps[neighbor] < 0 {
        steps[neighbor] = steps[place] + 1;
        next.pushBack(neighbor);
      }
    }
  }
  frontier = next;
}
writeln("There is no way out.");
