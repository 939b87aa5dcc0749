use LinkedLists, IO;

var l = makeList(3, 4);
l.append(5, 6, 4);
l.prepend(2);
l.push_front(1);
l.push_back(7);
writeln(l, "; size ", l.size, ", sum ", + reduce l);
l.remove(4);
l.remove(7);
l.remove(99);
l.append(8);
l.first() = 10;
l.last() += 1;
writeln(l, "; ", l.contains(4), " ", l.contains(7), " ", l.pop_front());

const copy = l;
l.concat(l);
l = l;
writeln(l, "; ", copy, "; ", copy.first(), " ", copy.last(), " ", copy == l, " ", copy != makeList(2, 3, 5, 6, 4, 9));
l.destroy();
l.prepend(1);
l.append(2);
writeln(makeList(l, copy).size, " ", l);

var words: LinkedList(string);
openStringReader("one two three\nfour").read(words);
writeln(words.size, " ", words.last());

const stored = openMemFile();
stored.writer(serializer = new binarySerializer()).write(copy);
stored.reader(deserializer = new binaryDeserializer()).read(l);
writeln(l);

for word in words do words.remove(word);
