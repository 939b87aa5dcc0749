// Paths as text, with "/" between their names. Only `realPath` looks at the files themselves.

private use FileSystemCalls, OSEnvironment, List;
private import IO.file, OS.POSIX.EBADF;

param curDir = ".";
param parentDir = "..";
param pathSep = "/";

private proc cut(path: string, first: int, end: int): string do
  return chpl_copySpan(string, path.chpl_view.part(first, end));

/* The byte at which the last name starts. */
private proc nameStart(path: string): int do return path.chpl_view.findLast(pathSep.chpl_view) + 1;

proc isAbsPath(path: string): bool do return path.startsWith(pathSep);

/* The folder loses its closing slashes, unless it is the root. */
proc splitPath(path: string): (string, string) {
  const start = nameStart(path);
  var end = start;
  while end > 0 && path.byte(end - 1) == pathSep.toByte() do end -= 1;
  return (cut(path, 0, if end == 0 then start else end), cut(path, start, path.numBytes));
}

proc dirname(path: string): string do return splitPath(path)(0);
proc basename(path: string): string do return splitPath(path)(1);

/* The dots that begin a name start no extension. */
proc splitExt(path: string): (string, string) {
  var stemStart = nameStart(path);
  while stemStart < path.numBytes && path.byte(stemStart) == ".".toByte() do stemStart += 1;
  const dot = path.chpl_view.findLast(".".chpl_view);
  return if dot < stemStart then (path, "") else (cut(path, 0, dot), cut(path, dot, path.numBytes));
}

private proc extend(ref path: string, next: string) {
  if isAbsPath(next) || path.isEmpty() then path = next;
  else if path.endsWith(pathSep) then path += next;
  else path += pathSep + next;
}

private proc joinAll(const paths): string {
  var joined: string;
  for path in paths do extend(joined, path);
  return joined;
}

proc joinPath(paths: string...?n): string do return joinAll(paths);
proc joinPath(paths: [] string): string do return joinAll(paths);

proc replaceBasename(path: string, newBasename: string): string do return joinPath(dirname(path), newBasename);
proc replaceDirname(path: string, newDirname: string): string do return joinPath(newDirname, basename(path));

proc replaceExt(path: string, newExt: string): string throws {
  if basename(path).isEmpty() then throw new owned IllegalArgumentError(path, "has an empty basename");
  if newExt.contains(pathSep) then
    throw new owned IllegalArgumentError(newExt, "extension can't contain path separators");
  if newExt.contains(" ") then throw new owned IllegalArgumentError(newExt, "extension can't contain spaces");
  const stem = splitExt(path)(0), extension = newExt.strip(".", trailing = false);
  return if extension.isEmpty() then stem else stem + "." + extension;
}

private proc namesIn(path: string, keepsEmpty: bool = false): list(string) {
  var names: list(string);
  for name in path.split(pathSep) do
    if keepsEmpty || !name.isEmpty() then names.pushBack(name);
  return names;
}

private proc sharedCount(const ref a: list(string), const ref b: list(string)): int {
  var count = 0;
  while count < min(a.size, b.size) && a[count] == b[count] do count += 1;
  return count;
}

proc normPath(path: string): string {
  // POSIX lets exactly two slashes at the start mean something of their own.
  const root = if !isAbsPath(path) then "" else if path.startsWith("//") && !path.startsWith("///") then "//" else "/";
  var kept: list(string);
  for name in namesIn(path) {
    if name == curDir then continue;
    if name != parentDir then kept.pushBack(name);
    else if !kept.isEmpty() && kept.last != parentDir then kept.popBack();
    else if root.isEmpty() then kept.pushBack(name);
  }
  const normal = root + pathSep.join(kept.these());
  return if normal.isEmpty() then curDir else normal;
}

private proc commonOf(const paths): string {
  var common: list(string);
  for (path, position) in zip(paths, 0..) {
    const names = namesIn(path, keepsEmpty = true);
    if position == 0 then common = names;
    for sharedCount(common, names)..<common.size do common.popBack();
  }
  return pathSep.join(common.these());
}

proc commonPath(paths: string...?n): string do return commonOf(paths);
proc commonPath(paths: []): string do return commonOf(paths);

proc absPath(path: string): string throws {
  return normPath(if isAbsPath(path) then path else joinPath(workingFolder(), path));
}

proc absPath(f: file): string throws do return absPath(f.path);

proc realPath(path: string): string throws {
  var resolved: string;
  check(findRealPath(path, resolved), inOperation("realPath", path));
  return resolved;
}

proc realPath(f: file): string throws {
  if !f.isOpen() then check(-EBADF, "in realPath with a file argument");
  return realPath(f.path);
}

proc relPath(path: string, start: string = curDir): string throws {
  const from = namesIn(absPath(start)), to = namesIn(absPath(path)), common = sharedCount(from, to);
  var route: string;
  for common..<from.size do extend(route, parentDir);
  for i in common..<to.size do extend(route, to[i]);
  return if route.isEmpty() then curDir else route;
}

proc relPath(f: file, start: string = curDir): string throws do return relPath(f.path, start);

private proc isInName(c: int): bool {
  return chpl_isAsciiDigit(c) || c == "_".toByte() || ((c | 0x20) >= "a".toByte() && (c | 0x20) <= "z".toByte());
}

/* Replaces `$name` and `${name}`. A variable that the program cannot see is left as it is. */
proc expandVars(path: string): string {
  var expanded: string;
  var rest = path.chpl_view;
  while rest.size > 0 {
    const dollar = rest.findByte("$".toByte());
    expanded += chpl_copySpan(string, rest.part(0, dollar));
    rest = rest.part(dollar, rest.size);
    if rest.size == 0 then break;

    const brace = rest.findByte("}".toByte()), isBraced = rest.startsWith("${") && brace < rest.size;
    var end = if isBraced then brace + 1 else 1;
    while !isBraced && end < rest.size && isInName(rest(end)) do end += 1;
    const name = if isBraced then rest.part(2, brace) else rest.part(1, end);
    const value = findVariable(name);
    expanded += if value == nil then chpl_copySpan(string, rest.part(0, end))
                else nameAt(value, chpl_spanOfCString(value).size);
    rest = rest.part(end, rest.size);
  }
  return expanded;
}
