// `glob`, with the patterns of a POSIX shell: `*`, `?`, `[...]`, and `\` before a character that stands for itself.

private use FileSystemCalls, List;
private import Sort;

private proc codepointsOf(text: string): list(int(32)) do return new list(text.codepoints());

private proc isInClass(name: string, c: int(32)): bool {
  const text = codepointToString(c);
  select name {
    when "alpha" do return text.isAlpha();
    when "digit" do return text.isDigit();
    when "alnum" do return text.isAlnum();
    when "upper" do return text.isUpper();
    when "lower" do return text.isLower();
    when "space" do return text.isSpace();
    when "blank" do return text == " " || text == "\t";
    when "print" do return text.isPrintable();
    when "graph" do return text.isPrintable() && text != " ";
    when "cntrl" do return !text.isPrintable();
    when "punct" do return text.isPrintable() && text != " " && !text.isAlnum();
    when "xdigit" do return "0123456789abcdefABCDEF".contains(text);
    otherwise do return false;
  }
}

/* The pattern for one name. */
record namePattern {
  var codepoints: list(int(32));

  proc has(at: int, param mark: string): bool do return at < codepoints.size && codepoints[at] == mark.toByte();

  /* The character at `at`, which moves past it and its backslash. */
  proc take(ref at: int): int(32) {
    if this.has(at, "\\") && at + 1 < codepoints.size then at += 1;
    at += 1;
    return codepoints[at - 1];
  }

  /* Whether the set at `start` holds `c`, and where it ends: at -1 if it is never closed. */
  proc trySet(start: int, c: int(32)): (bool, int) {
    const isNegated = this.has(start + 1, "!") || this.has(start + 1, "^"), first = start + 1 + isNegated: int;
    var at = first, holds = false;
    while at < codepoints.size {
      if at > first && this.has(at, "]") then return (holds != isNegated, at + 1);
      if this.has(at, "[") && this.has(at + 1, ":") {
        var name: string;
        at += 2;
        while at < codepoints.size && !this.has(at, ":") do name += codepointToString(this.take(at));
        at += 2;
        holds ||= isInClass(name, c);
        continue;
      }
      const low = this.take(at);
      var high = low;
      if this.has(at, "-") && at + 1 < codepoints.size && !this.has(at + 1, "]") {
        at += 1;
        high = this.take(at);
      }
      holds ||= low <= c && c <= high;
    }
    return (false, -1);
  }

  /* Where the pattern goes on if its part at `at` matches `c`, or else -1. */
  proc step(in at: int, c: int(32)): int {
    if at == codepoints.size then return -1;
    if this.has(at, "?") then return at + 1;
    if this.has(at, "[") {
      const (holds, end) = this.trySet(at, c);
      if end >= 0 then return if holds then end else -1;
    }
    const wanted = this.take(at);
    return if wanted == c then at else -1;
  }

  proc matches(name: string): bool {
    if name.startsWith(".") && !this.has(0, ".") then return false;
    const text = codepointsOf(name);
    // After a mismatch only the latest `*` need take one more character.
    var at = 0, position = 0, afterStar = -1, starEnd = 0;
    while position < text.size || this.has(at, "*") {
      if this.has(at, "*") {
        at += 1;
        (afterStar, starEnd) = (at, position);
      } else if this.step(at, text[position]) >= 0 {
        at = this.step(at, text[position]);
        position += 1;
      } else if afterStar >= 0 {
        starEnd += 1;
        (at, position) = (afterStar, starEnd);
      } else {
        return false;
      }
    }
    return at == codepoints.size;
  }
}

/* Each of `paths` is empty or ends in a slash. */
private proc extended(const ref paths: list(string), part: string, ending: string): list(string) {
  const isLiteral = !(part.contains("*") || part.contains("?") || part.contains("[") || part.contains("\\"));
  const pattern = new namePattern(codepointsOf(part));
  var longer: list(string);
  for path in paths {
    if isLiteral {
      longer.pushBack(path + part + ending);
    } else {
      // As in the shell, a folder that cannot be read has no match.
      var entries: list((string, int));
      readFolder(if path.isEmpty() then "." else path, entries);
      for (name, _) in entries do
        if pattern.matches(name) then longer.pushBack(path + name + ending);
    }
  }
  return longer;
}

private proc matchesOf(pattern: string): list(string) {
  var paths = new list([""]);
  var rest = pattern;
  do {
    const (part, slash, after) = rest.partition("/");
    paths = extended(paths, part, slash);
    rest = after;
  } while !rest.isEmpty();

  var matches: list(string);
  for path in paths {
    const status = statusAt(path, followsLink = path.endsWith("/"));
    if status.result == 0 && (status.kind == folderType || !path.endsWith("/")) then matches.pushBack(path);
  }
  Sort.sort(matches);
  return matches;
}

iter glob(pattern: string = "*"): string {
  for path in matchesOf(pattern) do yield path;
}

iter glob(pattern: string = "*", param tag: iterKind): string where tag == iterKind.standalone {
  const paths = matchesOf(pattern);
  forall i in 0..<paths.size do yield paths[i];
}

iter glob(pattern: string = "*", param tag: iterKind) where tag == iterKind.leader {
  for followThis in (0..<matchesOf(pattern).size).these(tag) do yield followThis;
}

iter glob(pattern: string = "*", followThis, param tag: iterKind): string where tag == iterKind.follower {
  const paths = matchesOf(pattern), positions = followThis(0);
  if positions.size > 0 && positions.high >= paths.size then
    halt("glob() has ", paths.size, " matches, which is fewer than what it is zippered with");
  for i in positions do yield paths[i];
}
