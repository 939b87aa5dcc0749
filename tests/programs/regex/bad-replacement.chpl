use Regex;
writeln("ab".replace(new regex("(a)"), "\\2"));
