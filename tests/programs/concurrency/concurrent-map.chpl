use ConcurrentMap, IO, Sort;

record increment {
  proc this(ref count: int) { count += 1; }
}

var counts = new ConcurrentMap(int, int);
forall i in 0..<1000 with (var tok = counts.getToken()) do counts.update(i % 5, new increment(), tok);
writeln((counts.add(0, 1), counts.add(5, 1), counts.set(1, 10), counts.set(6, 1), counts.remove(2), counts.contains(2)));
counts.addOrReplace(3, 30);
counts.tryReclaim();
writeln(counts.getValue(3), counts.getValue(2), counts.getAndRemove(4), counts.getAndRemove(4));
writeln(sorted(counts.toArray()), "; ", sorted(counts.keysToArray()), "; ", sorted(counts.valuesToArray()));
var products = 0;
forall (key, val) in counts with (+ reduce products) do products += key * val;
writeln(products, " ", + reduce counts.keys(), " ", + reduce counts.values());

var other = new ConcurrentMap(int, int);
other.extend(counts);
for key in other.keys() do if key != 3 then other.remove(key);
writeln(other);
counts.clearMap();
writeln(counts);
openStringReader("{8: 9}").read(other);
writeln(other);

counts.add(8, 9);
writeln(counts == other, " ", counts != other);
counts.set(8, 0);
writeln(counts == other, " ", counts != other);
