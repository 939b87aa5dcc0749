// A locking writer keeps each call whole, and a locking reader hands each value to one task.
use IO;
const f = openTempFile();
const w = f.writer(locking = true);
coforall task in 1..4 {
  for i in 1..500 do w.writeln(task, " ", i, " ", task * i);
  w.lock();
  w.write(task, " ");
  currentTask.yieldExecution();
  w.writeln(0, " ", 0);
  w.unlock();
}
w.close();
const r = f.reader(locking = true);
var count, wrong: atomic int;
coforall 1..4 {
  var a, b, product: int;
  while r.readln(a, b, product) {
    count.add(1);
    if a * b != product then wrong.add(1);
  }
}
writeln(count.read(), " ", wrong.read());
