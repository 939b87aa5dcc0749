use Path;

for path in ["", "/", "//a", "a", "a/b.tar.gz", "a//b/", "/é/.rc", "..", "a.b/c", "x."] do
  writeln("'", path, "' ", splitPath(path), " ", splitExt(path), " ", isAbsPath(path));
writeln(dirname("a/b/c"), " ", basename("a/b/c"), " ", curDir, parentDir, pathSep);

for path in ["", "a/./b//c/", "a/../..", "/../a", "//a", "///a/b/..", "../a/../../b"] do write(normPath(path), " ");
writeln();

writeln(joinPath("a", "b/", "c"), " ", joinPath("a", "/b", ""), " ", joinPath(["", "x", "y"]));
writeln(commonPath("/usr/lib/a", "/usr/lib64", "/usr/lib"), " ", commonPath(["a/b/c", "a/b"]), " ", commonPath("only/"),
        " '", commonPath("a", "b"), "'");
writeln(relPath("/a/b/c", "/a/d"), " ", relPath("/a", start = "/a/"), " ", relPath("/", "/a/b"), " ", relPath("x/./y"));
writeln(absPath("/a/../b"), " ", absPath("x") == joinPath(absPath("."), "x"), " ", isAbsPath(absPath("")));

writeln(replaceBasename("a/b.c", "d"), " ", replaceDirname("a/b.c", "/z"), " ", replaceExt("a/b.c", "txt"), " ",
        replaceExt(".rc", ".old"), " ", replaceExt("b.c", newExt = ""));
for (path, extension) in [("a/", "c"), ("a", "c/d"), ("a", "c d")] {
  try {
    writeln(replaceExt(path, extension));
  } catch e: IllegalArgumentError {
    writeln(e.message());
  }
}
