// Random operations on each container must agree with the same on a plain array.
use List, Map, Set, Random;

var dice = new randomStream(int, 1);

var l: list(string), model: [0..<4000] string, size = 0, listAgrees = true;
for step in 1..3000 {
  const at = dice.next(0, size), grows = dice.next(0, 9) < (if step < 1500 then 8 else 2);
  if grows || at == size {
    l.insert(at, step: string);
    for i in at..<size by -1 do model[i + 1] = model[i];
    model[at] = step: string;
    size += 1;
  } else {
    listAgrees &&= l.getAndRemove(at) == model[at];
    size -= 1;
    for i in at..<size do model[i] = model[i + 1];
  }
}
writeln(listAgrees && l.toArray().equals(model[0..<size]));

// Few distinct hashes make long runs of slots.
record clumsy: hashable {
  var n: int;
  proc hash(): uint do return (n % 37): uint;
}

var m = new map(clumsy, int, resizeThreshold = 0.9), s: set(int), stored: [0..<500] int, tablesAgree = true;
for step in 1..20000 {
  const n = dice.next(0, 499), key = new clumsy(n);
  tablesAgree &&= m.get(key, 0) == stored[n] && s.contains(n) == (stored[n] != 0);
  if dice.next(0, 9) < (if step / 2500 % 2 == 0 then 7 else 2) {
    m[key] = step;
    s.add(n);
    stored[n] = step;
  } else {
    tablesAgree &&= m.remove(key) == s.remove(n);
    stored[n] = 0;
  }
}
forall (k, v) in zip(m.keys(), m.values()) with (&& reduce tablesAgree) do tablesAgree &&= stored[k.n] == v;
writeln(tablesAgree, " ", m.size == + reduce (stored != 0), " ", + reduce m.values() == + reduce stored);

for n in s do
  if n % 2 == 0 then s.remove(n);
writeln(s.size == + reduce [n in 1..499 by 2] stored[n] != 0);
