use UnrolledLinkedList, List;

var l = new unrolledLinkedList([1, 2], nodeCapacity = 4), empty: unrolledLinkedList(int);
writeln((l.append(3), l.append(4..5), l.append(new list([6])), l.append(l), l.size, l.indices, l.nodeCapacity));
writeln((l.remove(2, 0), l.pop(), l.pop(0), l.insert(1, 9), l.insert(0, [7, 7]), l.count(7), l.indexOf(5, 6), l.contains(2)));
l.first() = 0;
l.last() += 10;
l[1] = -1;
for x in l do x *= 2;
const copy: unrolledLinkedList(int, true) = l;
writeln(copy, " ", copy.first(), " ", copy.last(), " ", copy[2], " ", copy == l, " ", copy.toArray());
l = empty;
writeln(l, " ", l != copy, " ", l.isEmpty(), " ", new unrolledLinkedList(new list(["a"])));
