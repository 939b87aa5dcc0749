// Producer and consumer: a sync variable is full or empty.
// Open the Timeline tab to see who waits for whom.

config const items = 6, effort = 4_000_000;

proc work(seed: int): int {
  var x = seed;
  for 1..effort do x = x * 48271 % 2147483647;
  return x;
}

var box: sync int;

sync {
  begin {
    for i in 1..items do
      box.writeEF(work(i));  // waits until it is empty
  }
  begin {
    for i in 1..items {
      const item = box.readFE();  // waits until it is full
      writeln("item ", i, ": ", work(work(item)));
    }
  }
}
