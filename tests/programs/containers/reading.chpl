use IO, List, Map, Set;

var numbers: list(int) = 1..9, ages: map(string, list(real)), cells: set(2*int);
read(numbers, ages, cells);
writeln(numbers, " ", ages, " ", cells, " ", read(list(string)));
