// Heat in a rod: whole-array statements and a stencil.

config const n = 9, steps = 40;

var heat, next: [0..n + 1] real;
heat[0] = 100.0;  // one end is held hot
next = heat;

for step in 1..steps {
  forall i in 1..n do
    next[i] = (heat[i - 1] + heat[i] + heat[i + 1]) / 3;
  heat = next;

  if step % 10 == 0 then
    writeln("step ", step, ": mean ", (+ reduce heat) / heat.size);
}

for t in heat do writeln("#" * (t / 2): int);
