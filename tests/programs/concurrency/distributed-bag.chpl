use DistributedBag;

var bag = new distBag(int);
bag.add(0, 0);
writeln(bag.addBulk(1..20, 0), " ", bag.getSize(), " ", bag.contains(4), " ", bag.contains(21), " ", + reduce bag);
writeln(bag.remove(0), " ", bag);
// Another task steals the oldest elements.
if here.maxTaskPar > 1 then assert(bag.remove(1) == (true, 0) && bag.remove(1, victimPolicy.RING) == (true, 1));
bag.clear();
writeln(bag.remove(0), " ", bag.isEmpty());

// Tasks share the search of a binary tree.
var unvisited: atomic int = 1, leaves = 0;
bag.add(10, 0);
coforall task in 0..<here.maxTaskPar with (+ reduce leaves) {
  while unvisited.read() > 0 {
    const (found, height) = bag.remove(task);
    if !found then currentTask.yieldExecution();
    else if height == 0 { leaves += 1; unvisited.sub(1); }
    else { unvisited.add(1); bag.addBulk([height - 1, height - 1], task); }
  }
}
writeln(leaves);
