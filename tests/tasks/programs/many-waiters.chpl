// Many tasks can wait on one sync variable, whatever the threads.
var gate: sync bool, waiting, woken: atomic int;
sync {
  for 1..20000 do begin { waiting.add(1); gate.readFF(); woken.add(1); }
  waiting.waitFor(20000);
  gate.writeEF(true);
}
writeln(woken.read());
