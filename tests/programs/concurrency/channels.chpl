use Channel;

for size in [0, 3] {
  const jobs = new channel(string, size), results = new channel(int, size);
  var total = 0;
  cobegin with (ref total) {
    {
      for i in 1..2000 do jobs.send(i: string);
      jobs.close();
    }
    {
      coforall 1..4 do
        for job in jobs do results.send(job: int);
      results.close();
    }
    for result in results do total += result;
  }
  writeln(total);
}

const queue = new channel(int, 2);
queue.send(1);
queue.send(2);
queue.close();
var x: int;
for 1..3 do writeln(queue.recv(x), " ", x);
try {
  queue.send(3);
} catch e: ChannelError {
  writeln(e.message());
}

const numbers = new channel(int), words = new channel(string);
var number: int, word = "hi", sum, sent: int;
const cases = [new shared SelectCase(number, numbers, selectOperation.recv, 0): shared SelectBaseClass,
               new shared SelectCase(word, words, selectOperation.send, 1): shared SelectBaseClass];
writeln(selectProcess(cases, default = true));
cobegin with (ref number, ref sum, ref sent) {
  for i in 1..500 do numbers.send(i);
  for 1..500 {
    var heard: string;
    words.recv(heard);
    assert(heard == "hi");
  }
  for 1..1000 do
    if selectProcess(cases) == 0 then sum += number;
    else sent += 1;
}
writeln(sum, " ", sent);

const guarded = new channel(int, 1);
var order: atomic int;
guarded.lock();
sync {
  begin { try! guarded.send(1); order.compareAndSwap(1, 2); }
  order.write(1);
  guarded.unlock();
}
writeln(order.read());
