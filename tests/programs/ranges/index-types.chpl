// A range may end at the limit of its index type, and may hold enums or bools.
for i in max(int) - 1..max(int) do write(max(int) - i);
for i in 254: uint(8)..255: uint(8) do write(" ", i);
for i in min(int(8))..max(int(8)) by -100 do write(" ", i);
writeln(" ", (0: uint..max(uint) by 2 ** 62).size, " ", (0: uint..<0: uint).size);

enum day { mon, tue, wed, thu }
for d in day.tue.. do write(d, " ");
writeln(day.mon..day.thu by 2, " ", (day.mon..<day.wed).last, " ", (false..true).size);
var hours: [day.mon..day.wed] int = 6..8;
writeln(hours[day.tue], " ", hours[day.tue..].domain);
for (letter, n) in zip(["a", "b"], 10.. by 5) do write(letter, n);
writeln();
