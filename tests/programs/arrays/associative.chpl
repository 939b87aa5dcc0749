var keys: domain(string);
var ages: [keys] int;
keys += "bo";
writeln(keys.add("al"), keys.add("al"), " ", keys, " ", keys: string + "!");
ages["al"] = 3;
for i in 1..100 do keys += i: string;
for i in 1..100 do keys -= i: string;
writeln(ages["al"], " ", ages["bo"], " ", ages.size, " ", keys.contains("7"));

const a = {1, 2, 3}, b = {3, 4};
writeln(a | b, a & b, a - b, a ^ b, " ", a.contains({1, 3}), " ", a == {3, 2, 1});

const prices = ["tea" => 2.5, "jam" => 4.0];
var doubled = prices * 2;
writeln(doubled["jam"], " ", + reduce prices, " ", maxloc reduce zip(prices, prices.domain));

var seen: domain(int, parSafe = true);
forall i in 1..10000 with (ref seen) do seen += i % 100;
var squares: [seen] int;
forall (k, square) in zip(seen, squares) do square = k * k;
writeln(seen.size, " ", squares[99], " ", + reduce seen);

var cells: domain(2*int);
cells.add((1, 2));
var marks: [cells] bool;
marks[1, 2] = true;
writeln(marks[(1, 2)]);
writeln(ages["cy"]);
