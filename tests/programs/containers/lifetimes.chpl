// Containers move their elements, and destroy each exactly once.
use List, Map, Set, Heap, Sort;

var alive, copies: atomic int;

record tracked {
  var n: int;
  proc init(n: int = 0) {
    this.n = n;
    alive.add(1);
  }
  proc init=(other: tracked) {
    this.n = other.n;
    alive.add(1);
    copies.add(1);
  }
  proc deinit() do alive.sub(1);
}
operator =(ref a: tracked, b: tracked) do a.n = b.n;

record byN: keyComparator {
  proc key(x) do return x.n;
}

proc report(what: string) do writeln(what, ": ", alive.read(), " alive, ", copies.exchange(0), " copies");

{
  var l: list(tracked);
  for i in 1..100 do l.pushBack(new tracked(i * 37 % 100));
  l.insert(3, new tracked(5));
  l.replace(0, new tracked(5));
  l.remove(new tracked(5), 0);
  l.popBack();
  l.getAndRemove(0);
  sort(l, new reverseComparator());
  sort(l, new byN());
  report("list");
  var twin = l;
  twin = l;
  report("two lists");
}
{
  var m: map(tracked, tracked), s: set(tracked), h = new heap(tracked);
  for i in 1..100 {
    m.add(new tracked(i % 50), new tracked(i));
    s.add(new tracked(i % 10));
    h.push(new tracked(i));
  }
  m.addOrReplace(new tracked(1), new tracked());
  m.replace(new tracked(2), new tracked());
  m.remove(new tracked(3));
  m.getAndRemove(new tracked(4));
  s.remove(new tracked(5));
  h.pop();
  report("map, set and heap");
}
report("end");

class Job {
  var cost: int;
}
record byCost: relativeComparator {
  proc compare(a, b) do return a.cost - b.cost;
}
var jobs: list(owned Job);
for i in 1..12 do jobs.pushBack(new Job(i * 5 % 12));
sort(jobs, new byCost());
writeln([job in jobs] job.cost, " ", jobs.getBorrowed(1), " ", jobs.popBack());
