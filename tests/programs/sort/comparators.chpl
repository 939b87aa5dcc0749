use Sort, List;

record byLength: keyComparator {
  proc key(s: string) do return s.size;
}
record byMagnitude: relativeComparator {
  proc compare(x, y) do return abs(x) - abs(y);
}
record fromTheEnd: keyPartComparator {
  proc keyPart(s: string, i: int) {
    if i >= s.size then return (keyPartStatus.pre, 0: uint(8));
    return (keyPartStatus.returned, s.byte(s.size - 1 - i));
  }
}

var words = ["pear", "fig", "banana", "kiwi", "apple", "na"];
sort(words);
writeln(words, " ", isSorted(words), " ", isSorted(words, new byLength()));
sort(words, new byLength(), stable = true);
writeln(words);
sort(words, new reverseComparator(new byLength()));
writeln(words);
sort(words, comparator = new fromTheEnd());
writeln(words);

var numbers = [3, -7, 0, 5, -1, 9];
sort(numbers, new byMagnitude());
writeln(numbers);
sort(numbers, new reverseComparator());
writeln(numbers);
sort(numbers, new defaultComparator(), region = 1..4);
writeln(numbers);
sort(numbers[0..5 by 2]);
writeln(numbers);
sort(numbers, comparator = reverseComparator);
writeln(numbers, " | ", sorted(numbers), " | ", sorted(1..3, new ReverseComparator()));

var pairs = new list([(2, "b"), (1, "z"), (2, "a")]);
sort(pairs);
writeln(pairs, " ", isSorted(pairs));
var keys = {"b", "c", "a"};
writeln(sorted(keys), " | ", sorted([x in [2.5, -0.5]] x * 2));

record version {
  var major, minor: int;
}
operator <(a: version, b: version) do return a.minor < b.minor;
var versions = [new version(1, 9), new version(2, 0)];
sort(versions);
writeln(versions);

const plain = new defaultComparator(), reversed = new reverseComparator();
writeln(plain.compare(1, 2), " ", reversed.compare(1, 2), " ", plain.keyPart("a", 0), plain.keyPart((4, 5), 2),
        reversed.keyPart(0: uint(8), 0));
