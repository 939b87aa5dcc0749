use List, Sort;

var l: list(int);
writeln(l, " ", l.size, " ", l.isEmpty(), " ", l.find(1));
writeln(l.pushBack(5), " ", l.pushBack([6, 7]), " ", l.pushBack(1..3), " ", l.pushBack(l));
writeln(l, " ", l.first, " ", l.last, " ", l.indices);
writeln(l.insert(0, 9), " ", l.insert(99, 9), " ", l.insert(2, [0, 0]), " ", l);
writeln(l.remove(0, 0), " ", l.remove(5), " ", l.remove(42), " ", l.remove(l[1], 2), " ", l);
writeln(l.popBack(), " ", l.getAndRemove(1), " ", l);
writeln(l.contains(7), " ", l.count(1), " ", l.find(1), " ", l.find(1, 2), " ", l.find(1, 2, 4));
l[0] += 1;
l.last = 20;
writeln(l.replace(1, 11), " ", l.replace(-1, 0), " ", l.getValue(1), " ", l.toArray());
sort(l);
writeln(l);

record doubler {
  proc this(i: int, ref x: int) {
    x *= 2;
    return i;
  }
}
writeln(l.update(2, new doubler()), " ", l[2]);

iter words() {
  yield "a";
  yield "b";
}
var fromIter = new list(words());
var fromArray: list(real) = [1, 2];
var inferred: list(?) = 1..3;
var locked: list(int, parSafe = true) = inferred;
writeln(fromIter, fromArray, inferred, locked, (4..5): list(int), new list([i in 1..3] i * i));
writeln(inferred == locked, " ", inferred != l, " ", locked.type: string);
inferred = inferred;
l = inferred;
inferred.clear();
writeln(l, inferred);

var nested: list(list(int));
nested.pushBack(l);
nested.pushBack(new list(int));
nested[1].pushBack(4);
var rows: list([0..1] int);
rows.pushBack([1, 2]);
rows.pushBack([3, 4]);
writeln(nested, " ", rows, " ", rows.contains([3, 4]), " ", rows.toArray()[1]);

forall x in l do x *= 10;
const squares = [x in l] x * x;
forall (x, i) in zip(l, 1..) do x += i;
writeln(l, " ", squares, " ", + reduce l);

// Appending keeps references valid.
ref head = l[0];
for i in 1..10000 do l.pushBack(i);
head = -1;
writeln(l[0]);
writeln(l[l.size]);
