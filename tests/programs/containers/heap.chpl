use Heap, List, Sort, Random;

var h = new heap(int);
h.push(3);
h.push([9, 1]);
h.push(new list([7, 9]));
writeln(h.size, " ", h.top(), " ", sorted(h.toArray()), " | ", h.consume());
var copy = h;
writeln(h.pop(), " ", h.pop(), " ", h.size, " ", copy.size);
copy = h;
writeln(copy, " ", createHeap([2.0, 5.0, 1.0], comparator = new reverseComparator()).top());

record byCost: keyComparator {
  proc key(job) do return -job(0);
}
var jobs = new heap((int, string), comparator = new byCost());
for job in [(5, "e"), (1, "a"), (3, "c")] do jobs.push(job);
while !jobs.isEmpty() do write(jobs.pop()(1));
writeln();

var values: [1..1001] int;
fillRandom(values, 0, 300, seed = 1);
var pushed = new heap(int, parSafe = true, comparator = reverseComparator);
forall x in values with (ref pushed) do pushed.push(x);
const built = createHeap(values, comparator = new reverseComparator());
writeln(&& reduce for (a, b, c) in zip(sorted(values), pushed.consume(), built.consume()) do a == b && b == c);
jobs.pop();
