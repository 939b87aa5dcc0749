// Counts the words on standard input, and prints the commonest.
//   chplw run wordcount.chpl --top=5 < wordcount.stdin

use IO, Map, Sort;

config const top = 3;

var counts: map(string, int);
var word: string;
while read(word) {
  const bare = word.toLower().strip(".,;:!?\"'");
  if !bare.isEmpty() then counts[bare] += 1;
}

// Tuples sort by their first component, so the negated count puts the commonest first.
var ranking = for key in counts.keys() do (-counts[key], key);
sort(ranking);
for (negated, key) in ranking[..<min(top, ranking.size)] do writef("%5i  %s\n", -negated, key);
writeln(counts.size, " different words");
