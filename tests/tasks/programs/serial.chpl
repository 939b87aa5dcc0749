// Serial runs tasks in order, and its effect ends on any way out.
proc early() { serial { coforall i in 1..3 do write(i); return; } }
proc failing() throws { serial true do throw new Error("out"); }
early();
try { failing(); } catch { }
for 1..2 do serial { break; }
var a, b: sync int;
cobegin { b.writeEF(a.readFE() + 1); a.writeEF(4); }
writeln(b.readFE());
