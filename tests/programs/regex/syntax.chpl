use Regex;

proc show(re, text) {
  for (m,) in re.matches(text) do write("<", text[m], ">");
  writeln();
}

proc show(pattern: string, text: string) do show(new regex(pattern), text);

show("[[:upper:]][[:^space:]]*|[[:punct:]]", "Hi, there. Yo");
show("\\p{Greek}+|\\p{Nd}|[^\\P{Lu}A]", "λόγος ٣ AÉ");
show("\\p{^L}+", "ab12é!");
show("(?i)straße|ǆ|k|[σ]", "STRAẞE ǅ K ς");
show("a(?i)b|c(?-i:d)", "aB AB Cd CD");
show("(?s:.)\\z|\\Aa", "aa\n");
show("(?U)a+|b+?", "aabb");
show("\\Qa.b\\E+|\\Q(*", "a.bb axb (*");
show("\\x41\\x{20ac}\\101\\011\\t\\_|[]\\-a]", "]-A€A\t\t_");
show("a{,2}|b{2|c{01}|d{2}", "a{,2} b{2 c{01} ddd");
show("(?<first>a)(?P<second>b)", "ab");
show("\\C\\C€|[à-я]", "é€ж");
show("(|a)*|b", "ab");
show("[^\\x00-\\x{10ffff}]|x", "éx");

show(new regex("a|ab|abc", posix = true), "abcab");
show(new regex("^a+*$", posix = true), "aa\na");
show(new regex("a.(", literal = true, ignoreCase = true), "ab( A.(");
show(new regex("^.$", multiLine = true, dotAll = true), "a\n\n\nb");
show(new regex("a+|b+?", nonGreedy = true), "aabb");
writeln((new regex(b"^.{2}$")).search(b"é").matched, " ", (new regex("^.{2}$")).search("é").matched);
writeln("|".join("a1b".split(new regex("(\\d)", noCapture = true))));

var first, second: string;
(new regex("(a|ab)(c|bcd)?", posix = true)).search("abcd", first, second);
writeln((first, second));

proc refuse(pattern, posix = false) {
  try {
    new regex(pattern, posix);
    writeln("accepted");
  } catch e: BadRegexError {
    writeln(if pattern.size < 40 then e.message() else e.message().partition(" when")(0));
  } catch {
    writeln("another error");
  }
}

for pattern in ["x(a", "a)", "x[a", "a\\", "*a", "a|+", "a**", "a{2}{3}", "a{1001}", "a{2,1}", "(a{100}){11}", "(a)\\1",
                "\\q", "\\x{110000}", "\\xg", "[z-a]", "[[:word]:]]", "\\p{Klingon}", "\\p{L", "(?=a)", "(?<!a)", "(?i-)",
                "(?P<a b>c)", "(?P<a>b)(?P<a>c)", "(?P<a", "[\\b]"] do
  refuse(pattern);
refuse(b"\\x{100}\xff");
for pattern in ["\\d", "(?i)a", "[a-c-e]"] do refuse(pattern, posix = true);
refuse("(" * 1000 + "a*" + ")" * 1000);
refuse("(" * 1001 + ")" * 1001);
refuse("a" + "?" * 1001, posix = true);
refuse("a{1000}" * 201);
refuse("\\pL" * 2000);
