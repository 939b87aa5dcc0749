// When a later part throws, the parts that exist are deinitialized, and no others.
record Part { var name: string; proc deinit() { write(" -", name); } }
proc part(name: string) throws {
  if name == "bad" then throw new Error();
  return new Part(name);
}
proc join(in a: Part, in b: Part) { }
proc produce(out made: Part) throws { made = part("out"); part("bad"); }
iter parts() throws { yield part("yielded"); yield part("bad"); }
class Kit { var first: Part; proc init() throws { first = new Part("field"); init this; part("bad"); } }
record Tested { var first: Part; proc postinit() throws { part("bad"); } }

for step in 1..8 {
  write(step, ":");
  try {
    select step {
      when 1 do join(part("actual"), part("bad"));
      when 2 { const both = (part("component"), part("bad")); }
      when 3 { const all = [part("element"), part("bad"), part("never")]; }
      when 4 { const all = for name in ("looped", "bad", "never") do part(name); }
      when 5 { const all = parts(); }
      when 6 { var made: Part; produce(made); }
      when 7 { const kit = new Kit(); }
      when 8 { const tested = new Tested(part("tested")); }
    }
  } catch {
    writeln(" caught");
  }
}
