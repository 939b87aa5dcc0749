use Regex;

proc count(matches) do return + reduce (for matches do 1);

const date = new regex("(?P<year>\\d{4})-(\\d\\d)(?:-(\\d\\d))?");
var year: int, month: string, day: regexMatch;
writeln(date.search("née 1906-12-09", year, month, day), " ", (year + 1, month, day));
writeln(date.match("1815-12 to 1852", year, month, day), " ", (year, month, day));
writeln(date.fullMatch("1815-12 to 1852", year, month), " ", (year, month));
writeln(!date.match(" 1815-12"), " ", date.fullMatch("1815-12").matched);

// A capture may be the text that is searched, or of another type than the pattern.
var text = "x=1.5 y", rest: bytes, number: real;
(new regex("(\\w)=([\\d.]+)(.*)")).search(text, text, number, rest);
(new regex(b"=(.)")).search(b"a=b", month);
writeln((text, number, rest, month));

const sentence = "één 2024-01, twee 2025-02-03";
for (whole, y) in date.matches(sentence, numCaptures = 1) do writeln(sentence[whole], " ", sentence[y]);
writeln(count(date.matches(sentence, maxMatches = 1)), " ", count((new regex("")).matches("é€")));
writeln(sentence.find(date), " ", sentence.startsWith(date), " ", b"ab".find(new regex(b"c")), " ",
        b"ab".startsWith(new regex(b"a")));

writeln("|".join("a, b,c,".split(new regex(", *"))), " ", "|".join("a1b22c".split(new regex("(\\d)(\\d)?"))));
writeln(b"|".join(b"a b c".split(sep = new regex(b" "), maxsplit = 1)), " ", "|".join((new regex("")).split("hé")));

writeln(sentence.replace(date, "\\2/\\1 (\\0\\\\\\3)"));
writeln("baaac".replaceAndCount(new regex("a*"), "-"), "aaa".replaceAndCount(new regex("a"), "é", count = 2));
writeln(b"a\xffb".replace(new regex(b"[\\x80-\\xff]"), b"?"), b"aa".replaceAndCount(new regex(b"a"), b"", 0));

// A regex with no pattern matches nothing; copies share a pattern.
var blank: regex(string), copied = date;
writeln(blank.search("").matched, " ", "a".replace(blank, "b"), " ", "a b".split(blank), " ", blank);
blank = copied;
copied = new regex("z");
writeln(blank: string, " ", copied, " ", (new regex(b"q+")): bytes);

var found: atomic int;
coforall task in 1..8 {
  var y: int;
  for i in 1..500 do
    if date.search("on " + (1000 + task * i): string + "-01", y).matched && y == 1000 + task * i then found.add(1);
}
writeln(found.read());
