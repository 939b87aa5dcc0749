use LockFreeQueue, LockFreeStack;

const queue = new LockFreeQueue(int), stack = new LockFreeStack(string);
for i in 1..3 {
  queue.enqueue(i);
  stack.push(i: string, stack.getToken());
}
writeln(queue.dequeue(), stack.pop(), " ", for i in queue.drain() do i, " ", for s in stack.drain() do s);
writeln(queue.dequeue(), stack.pop()(0));

forall i in 1..1000 with (var tok = queue.getToken()) {
  queue.enqueue(i, tok);
  stack.push("ab");
}
queue.tryReclaim();
stack.tryReclaim();
var letters = 0;
forall s in stack.drain() with (+ reduce letters) do letters += s.size;
writeln(+ reduce queue.drain(), " ", letters);

class Job { var id: int; }
const jobs = new LockFreeQueue(owned Job);
jobs.enqueue(new Job(7));
writeln(jobs.dequeue(), jobs.dequeue());
