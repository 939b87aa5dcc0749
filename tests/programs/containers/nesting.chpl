// Containers as fields, elements and generic arguments.
use List, Map, Set, Sort;

record tree {
  var name: string;
  var children: list(tree);
}
var t = new tree("a");
t.children.pushBack(new tree("b"));
t.children[0].children.pushBack(new tree("c"));
t.children = t.children[0].children;
writeln(t);

class Folder {
  var folders: map(string, owned Folder);
  proc count(): int do return 1 + (+ reduce for each in folders.values() do each.count());
}
const root = new Folder();
root.folders.add("x", new Folder());
root.folders["x"].folders.add("y", new Folder());
writeln(root.count());

var stacks: [1..3] list(string);
stacks[1].pushBack("a b".split());
stacks[2].pushBack(stacks[1].popBack());
forall stack in stacks do stack.pushBack("z");
writeln(stacks);

proc addDefault(ref l: list(?t)) {
  var x: t;
  l.pushBack(x);
}
var zeros: list(int);
addDefault(zeros);
var distinct: set(list(int));
for 1..2 do distinct.add(zeros);
var deep: map(string, map(int, set(int))), hits: map(string, atomic int);
deep["a"][1].add(3);
hits["a"].add(2);
writeln(distinct, " ", deep, " ", hits["a"].read());

var scores: map(string, int);
for (name, score) in [("b", 3), ("c", 9), ("a", 4)] do scores[name] = score;
writeln(maxloc reduce zip(scores.values(), scores.keys()), " ", sorted(scores.items()), " ", for name in scores do name);

const D = {"x", "z", "y"};
writeln(D.sorted(new reverseComparator()));
