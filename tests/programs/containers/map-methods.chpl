use Map, List;

var m: map(string, int);
m["one"] = 1;
m["two"] += 2;
writeln(m, " ", m.size, " ", m.isEmpty(), " ", m.contains("one"), " ", m.get("six", -1));
writeln(m.add("one", 9), " ", m.add("three", 3), " ", m.replace("four", 4), " ", m.replace("two", 22));
m.addOrReplace("one", 11);
m.addOrReplace("four", 4);
writeln(m.keysToArray(), " | ", m.valuesToArray(), " | ", m.toArray());
writeln(m.remove("two"), " ", m.remove("two"), " ", m.getAndRemove("one"), " ", m);
try {
  writeln(m["absent"]);
} catch e: KeyNotFoundError {
  writeln(e.message(), " ", m.size);
}

record adder {
  const amount: int;
  proc this(const ref k: string, ref v: int) {
    v += amount;
    return v;
  }
}
writeln(m.update("four", new adder(40)));

var other = new map(string, int, initialCapacity = 100);
other["four"] = 0;
other["five"] = 5;
var copy = m;
m.extend(other);
for v in m.values() do v += 1;
for (k, v) in zip(m.keys(), m.values()) do write(k, "=", v, " ");
writeln(copy, " ", copy == m, " ", copy != m);
copy = m;
forall (k, v) in zip(m.keys(), m.values()) do v = k.size;
writeln(copy, " ", m, " ", + reduce m.values());
m.clear();
writeln(m);

var groups: map((int, bool), list(int));
for i in 1..6 do groups[(i % 2, i > 4)].pushBack(i);
writeln(groups);

record name: hashable {
  var text: string;
  proc hash(): uint do return text.toLower().hash();
  operator ==(a: name, b: name) do return a.text.toLower() == b.text.toLower();
}
var names: map(name, int);
for text in ["Ada", "ADA", "Bo"] do names[new name(text)] += 1;
writeln(names);

// The left side is found first, and the calls on the right then grow the table.
var memo: map(int, int);
proc fib(n: int): int {
  if n < 2 then return n;
  if !memo.contains(n) then memo[n] = fib(n - 1) + fib(n - 2);
  return memo[n];
}
writeln(fib(80));

class Node { var id: int; }
var nodes: map(int, owned Node);
nodes.add(1, new Node(7));
nodes[1].id += 1;
writeln(nodes);
writeln(nodes.getAndRemove(1), " ", nodes);
