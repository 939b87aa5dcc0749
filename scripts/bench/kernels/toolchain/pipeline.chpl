// A task program of sixty lines, whose build is timed: workers factor numbers from a shared queue.

config const workers = 4, jobs = 200, capacity = 8;

record job {
  var id, number: int;
}

class Queue {
  var slots: [0..<capacity] sync int;
  var head, tail: atomic int;

  proc put(id: int) {
    slots[tail.fetchAdd(1) % capacity].writeEF(id);
  }

  proc take(): int {
    return slots[head.fetchAdd(1) % capacity].readFE();
  }
}

proc countFactors(in n: int): int {
  var count = 0, divisor = 2;
  while n > 1 {
    if n % divisor == 0 {
      n /= divisor;
      count += 1;
    } else {
      divisor += 1;
    }
  }
  return count;
}

const queue = new Queue();
const work = [id in 1..jobs] new job(id, id * 37 + 1);
var factors: [1..jobs] int;
var finished: atomic int;

sync {
  begin {
    for id in 1..jobs do queue.put(id);
  }
  coforall worker in 0..<workers with (ref factors) {
    for worker..<jobs by workers {
      const id = queue.take();
      factors[id] = countFactors(work[id].number);
      finished.add(1);
    }
  }
}

var most, total: int;
cobegin with (ref most, ref total) {
  most = max reduce factors;
  total = + reduce factors;
}

writeln(finished.read(), " jobs gave ", total, " prime factors");
writeln("the most in one number: ", most);
