interface Shape {
  proc Self.area(): real;
  proc Self.kind(): string do return "shape";
}

record Square: Shape {
  var side: real;
  proc area() do return side * side;
  proc kind() do return "square";
}
record Strip { var length: real; }
proc Strip.area() do return length / 2;
Strip implements Shape;

// The type's own method wins over the interface's default.
proc describe(s: Shape) do writeln(s.kind(), " ", s.area());
describe(new Square(3));
describe(new Strip(5));

// A constraint chooses among overloads.
proc measure(x: ?T) where T implements Shape do return x.area();
proc measure(x: string) do return -1.0;
writeln(measure(new Square(2)), " ", measure("text"));

interface Scalable(From, To) { proc scale(x: From): To; }
proc scale(x: int): real do return x * 1.5;
implements Scalable(int, real);
proc scaled(x: ?T, type U) where implements Scalable(T, U) do return scale(x);
writeln(scaled(4, real));

interface Source {
  type Item;
  proc Self.next(): Item;
}
record Letters: Source {
  proc type Item type do return string;
  proc next() do return "a";
}
proc two(s: Source) do return (s.next(), s.next());
writeln(two(new Letters()));
