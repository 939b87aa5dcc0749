// A sync variable can hold strings, records and objects.
record R { var name: string; } class C { var n: int; }
var s: sync string, r: sync R, c: sync owned C;
cobegin { c.writeEF(new C(r.readFE().name.size)); r.writeEF(new R(s.readFE() + "!")); s.writeEF("hi"); }
writeln(c.readFE());
