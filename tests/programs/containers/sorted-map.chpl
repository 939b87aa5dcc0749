use SortedMap;

var m: sortedMap(string, int);
for word in "to be or not to be".split() do m[word] += 1;
writeln(m, " ", m.size, " ", m.isEmpty(), " ", m.contains("or"), " ", m["to"]);
writeln((m.add("or", 9), m.add("and", 9), m.set("or", 5), m.set("nor", 5), m.remove("not"), m.remove("not")));
m.addOrReplace("be", 7);
m.getReference("to") = 8;
for value in m.values() do value *= 10;
writeln(m.getValue("be"), " ", m.getAndRemove("and"), " ", m.toArray(), "; ", m.keysToArray(), "; ", m.valuesToArray());
for (key, (k, v)) in zip(m, m.items()) do write(key, k, v, " ");
writeln();

var down = new sortedMap(string, int, true, new reverseComparator());
down["be"] = 1;
down["zed"] = 2;
writeln(m | down, down + m, m & down, m - down, m ^ down);
var copy = m;
copy += down; copy -= m; copy |= m; copy &= down; copy ^= m;
down = m;
writeln(copy, down, down == m, " ", copy != m);
copy.update(m);
m.clear();
writeln(copy, m);

class Job { var cost: int; }
var jobs: sortedMap(int, owned Job);
jobs.add(2, new Job(20));
jobs.add(1, new Job(10));
jobs.getBorrowed(1).cost += 1;
writeln(jobs, " ", jobs[2].cost, " ", jobs.getAndRemove(2));
writeln(m["absent"]);
