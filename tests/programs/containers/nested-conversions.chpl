use List;

var rows: list(list(int)) = [[1, 2], [3, 4]];
rows[0].pushBack(5);
const cube: list(list(list(real))) = [[[1, 2]], [[3, 4]]], runs: list(list(int)) = [1..2, 5..7];
writeln(rows, cube, runs);
rows = for n in 1..3 do 1..n;
writeln(rows, rows: list(list(real)));
