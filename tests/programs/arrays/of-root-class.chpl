class Leaf { var n: int; }
var names = {"a"};
var objects: [1..2] owned RootClass?, counts: [names] int;
objects[2] = new Leaf(3);
writeln(objects, " ", counts);
