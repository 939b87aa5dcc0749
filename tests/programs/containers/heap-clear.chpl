use Heap;

var least = new heap(string, comparatorType = reverseComparator(defaultComparator));
least.push(["pear", "fig"]);
writeln(least.top(), " ", least.comparatorType: string);
least.clear();
least.push("plum");
writeln(least.size, " ", least.pop(), " ", heap(int).chpl_withDefaults: string);
