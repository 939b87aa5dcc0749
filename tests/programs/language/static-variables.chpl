proc announce(name: string) { writeln("start ", name); return 100; }

// Each instantiation has its own variable.
proc nextId(type t) {
  @functionStatic var id = announce(t: string);
  id += 1;
  return id;
}
for 1..2 do writeln(nextId(int));
writeln(nextId(bool));

proc remember(word: string) {
  @functionStatic ref seen = ["", ""];
  seen[0] += word;
  return seen[0];
}
remember("a");
writeln(remember("b"));

// Of several tasks, one initializes it.
proc common() {
  @functionStatic var value = announce("common");
  return value;
}
var sum = 0;
coforall 1..4 with (+ reduce sum) do sum += common();
writeln(sum);

// An initializer that throws is tried again.
proc checked(n: int) throws { if n < 0 then throw new Error(); return n; }
proc firstGood(n: int) throws {
  @functionStatic var kept = checked(n);
  return kept;
}
for n in (-1, 7, 8) do try { writeln(firstGood(n)); } catch { writeln("thrown"); }
