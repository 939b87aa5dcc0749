use DistributedDeque;

var deque = new DistDeque(int);
// Enough at both ends to wrap round and to grow.
for i in 1..10 do if i % 2 == 0 then deque.pushFront(i); else deque.pushBack(i);
writeln(deque.these(Ordering.FIFO), "; ", deque.these(Ordering.LIFO), "; ", deque.size, " ", + reduce deque);
writeln(deque.popFront(), deque.popBack(), deque.dequeue(), deque.pop(), deque.remove(), deque.contains(3));
for (element, i) in zip(deque, 1..) do write(i, ":", element, " ");
const same = deque;
same.clear();
writeln(deque.isEmpty(), " ", deque.pop());

var bounded = new DistDeque(string, cap = 3, targetLocales = [here]);
bounded += "a";
writeln((bounded.enqueue("b"), bounded.push("c"), bounded.add("d"), bounded.cap), bounded.removeBulk(5));

forall i in 1..1000 do deque.enqueue(i);
var total = 0;
coforall 1..4 with (+ reduce total) do
  for 1..250 do total += deque.dequeue()(1);
writeln(total, " ", deque.addBulk(1..5), " ", deque.getSize(), " ", deque.targetLocales);
