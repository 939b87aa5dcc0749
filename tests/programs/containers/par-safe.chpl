use List, Map, Set;

record increment {
  proc this(key, ref count: int) do count += 1;
}

var l: list(int, parSafe = true), m: map(int, int, parSafe = true), s: set(int, parSafe = true);
coforall task in 0..<4 with (ref l, ref m, ref s) {
  for i in 1..5000 {
    l.update(l.pushBack(i), new increment());
    m.add(i % 100, 0);
    m.update(i % 100, new increment());
    s.add(task * 2500 + i);
  }
}
writeln(l.size, " ", + reduce l, " ", m.size, " ", + reduce m.values(), " ", s.size);
