// Run in an empty folder by file-system.test.js. It uses only what plain WASI has.

use FileSystem, IO, Path, Sort;

proc put(path: string, text = "text") throws do openWriter(path).write(text);
proc show(names) do writeln(" ".join(sorted(names)));
proc explain(e) do writeln(e.message());

const start = here.cwd();
mkdir("a/b/c", parents = true);
mkdir("a/b", parents = true);
mkdir("a/.hidden");
for path in ["a/one.txt", "a/two.dat", "a/.rc", "a/b/é 3.txt", "a/.hidden/x"] do put(path);
symlink("one.txt", "a/link");
symlink("b", "a/way");
writeln((exists("a"), exists("no"), exists("a/one.txt/x"), isDir("a/way"), isFile("a/link"), isFile("a")));
writeln((isSymlink("a/link"), isSymlink("a"), isMount("a"), getFileSize("a/link")));
writeln((sameFile("a/link", "a/one.txt"), sameFile("a/two.dat", "a/one.txt"),
         sameFile(open("a/link", ioMode.r), open("a/one.txt", ioMode.r))));

show(listDir("a"));
show(listDir("a", hidden = true, dirs = false, listlinks = false));
writeln(" ".join(walkDirs("a", sort = true, followlinks = true)));
writeln(" ".join(walkDirs("a", topdown = false, depth = 1, hidden = true, sort = true)));
show(findFiles("a", recursive = true));
for pattern in ["a/*.txt", "a/[!l-o]?*", "*/*/*[[:digit:]].*", "a/.r*", "a/*/", "a/one\\.txt", "a/[", "no/*", "a/b"] do
  writeln(pattern, ": ", " ".join(glob(pattern)));
var files, folders, matches, positions: int;
forall findFiles("a", true, true) with (+ reduce files) do files += 1;
forall walkDirs("a") with (+ reduce folders) do folders += 1;
forall glob("a/*") with (+ reduce matches) do matches += 1;
forall (path, i) in zip(glob("a/*"), 1..) with (+ reduce positions) do positions += i * path.size;
writeln((files, folders, matches, positions));

const early = open("a/two.dat", ioMode.r);
here.chdir("a/way");
put("new");
writeln((relPath(here.cwd(), start), relPath(early), relPath(open("new", ioMode.r), start), relPath(realPath("../link"), start)));
writeln((absPath(early) == realPath(early), exists(joinPath(start, "a/b/new"))));
here.chdir("../..");
writeln(here.cwd() == start);

copy("a/one.txt", "a/b");
copy("a/one.txt", "dated", metadata = true);
copyTree("a", "deep/copy");
moveDir("deep/copy", "moved");
rename("moved/one.txt", "moved/uno");
remove("moved/b/c");
show(findFiles("moved", recursive = true, hidden = true));
writeln(isSymlink("moved/link"), " ", openReader("moved/way/one.txt").readAll(string));

try { mkdir("a"); } catch e: FileExistsError { explain(e); }
try { mkdir("x/y"); } catch e: FileNotFoundError { explain(e); }
try { remove("a"); } catch e { explain(e); }
try { here.chdir("dated"); } catch e: NotADirectoryError { explain(e); }
try { copy("a/link", "a/one.txt"); } catch e { explain(e); }
try { copyTree("a", "moved"); } catch e { explain(e); }
try { moveDir("a", "moved"); } catch e { explain(e); }
try { rmTree("a/way"); } catch e { explain(e); }
try { realPath("no"); } catch e { explain(e); }
symlink(".", "a/b/c/again");
try { copyTree("a/b/c", "endless"); } catch e { explain(e); }
show(walkDirs("a/b/c", followlinks = true));

for folder in ["moved", "deep", "endless"] do rmTree(folder);
show(listDir());

// More entries than one read of the folder gives.
mkdir("many");
for i in 1..300 do put("many/" + "n" * 200 + i: string, "");
writeln(+ reduce for listDir("many") do 1);
