// Patterns that take a backtracking engine for ever, or that fill a DFA's cache many times.
use Regex;

proc count(matches) do return + reduce (for matches do 1);

const run = "a" * 20_000;
var inner: regexMatch;
writeln((new regex("(a+)+b")).search(run, inner).matched);
writeln((new regex("^(a|aa)*b|(a*)*$")).search(run, inner, inner), " ", inner);
writeln((new regex("(?:a?){200}(a{200})")).fullMatch(run[..<200], inner), " ", inner);

// The state must remember the last 18 letters.
var letters: string, bits = 1;
for 1..150_000 {
  bits = bits * 48271 % 2147483647;
  letters += if bits & 256 == 0 then "a" else "b";
}
const tail = "a" + "b" * 17 + "c";
writeln((new regex("a[ab]{17}c")).search(letters + tail), (new regex("[ab]*a[ab]{17}c")).search("c" + letters + tail));

// Common candidates put the prefilter to rest, and no match may be lost as it stops and starts.
writeln(count((new regex("abab\\d")).matches(("ab" * 3000 + "1" + " " * 300_000) * 3)));
writeln(count((new regex("\\w+@é+")).matches(("so many words " * 500 + "to@éé ") * 60)));
