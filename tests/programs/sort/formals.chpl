use Sort, Search;

var A = [3, 1, 2];
sort(Data = A, inPlaceAlgorithm = true);
writeln(A, " ", isSorted(Data = A));
sort(A, reverseComparator, stable = true);
writeln(A, " ", isSorted(x = A, comparator = new reverseComparator()));

// A comparator may pass its keys on to the default one's keyPart, which keeps a number's width.
record byParts: keyPartComparator {
  proc keyPart(elt, i: int) do return (new defaultComparator()).keyPart(elt, i);
}
var singles = [2.5, -1.0, 0.0, -7.0]: real(32), imags = [2.0i, -3.0i, 1.0i];
sort(singles, new byParts());
sort(imags, new byParts());
writeln(singles, "; ", imags, "; ", (new byParts()).keyPart(singles[0], 0)(1).type: string);

const odd: [1..9 by 2] int = 1..5;
writeln(linearSearch(odd, 7), linearSearch(odd, 5, hi = 6));
