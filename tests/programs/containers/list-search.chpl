use List;

record town { var name: string, people: int; }
record largerThan {
  const people: int;
  proc this(t: town) do return t.people > people;
}

const towns = new list([new town("Ely", 20), new town("York", 200), new town("Bath", 100)]);
writeln(towns.find(proc(t: town) { return t.name == "Bath"; }), " ", towns.find(new largerThan(50), start = 2), " ",
        towns.find(new largerThan(50), 0, 0), " ", towns.contains(new largerThan(150)), " ",
        towns.contains(new largerThan(500)), " ", towns.find(new town("York", 200)));

var numbers = new list(1..3, parSafe = true), nobody: list(town);
numbers.insert(1, arr = [7, 8]);
numbers.insert(0, lst = numbers);
numbers.insert(0, other = 4..5);
writeln(numbers, " ", numbers.contains([2, 9]), " ", nobody.contains(new largerThan(0)));
writeln((new list(numbers)).parSafe, " ", (new list(numbers, parSafe = false)).parSafe);
writeln(warnForListParsafeMismatch);
