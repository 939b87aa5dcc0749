// The iterators over what folders hold. As in Chapel's 2.0 edition they do not throw: a folder that cannot be
// read is reported on standard error, and counts as empty. Each finds all its paths before it yields one.

private use FileSystemCalls, List;
private import OS.errorToString, Sort;

private proc namesInFolder(path: string, hidden: bool, dirs: bool, files: bool, listlinks: bool): list(string) {
  var entries: list((string, int));
  const result = readFolder(path, entries);
  if result < 0 {
    var text: chpl_text;
    text.put("error in listDir(" + path + "): " + errorToString((-result): int(32)) + "\n");
    text.send(chpl_stderr);
  }
  var names: list(string);
  for (name, listed) in entries {
    if !hidden && name.startsWith(".") then continue;
    var kind = if listed == unknownType then statusAt(path + "/" + name, followsLink = false).kind else listed;
    if kind == linkType {
      if !listlinks then continue;
      kind = statusAt(path + "/" + name).kind;
    }
    if (if kind == folderType then dirs else files) then names.pushBack(name);
  }
  return names;
}

iter listDir(path: string = ".", hidden: bool = false, dirs: bool = true, files: bool = true,
             listlinks: bool = true): string {
  for name in namesInFolder(path, hidden, dirs, files, listlinks) do yield name;
}

record folderWalk {
  const topdown, hidden, followlinks, sort: bool;
  var found: list(string);
  /* The folders above the one being visited, to which a link could lead back. */
  var above: list(fileStatus);

  proc ref visit(path: string, depth: int) {
    const status = if followlinks then statusAt(path) else new fileStatus();
    if followlinks then
      for folder in above do
        if folder.isSameFile(status) then return;
    if topdown then found.pushBack(path);
    if depth != 0 {
      var names = namesInFolder(path, hidden, dirs = true, files = false, listlinks = followlinks);
      if sort then Sort.sort(names);
      above.pushBack(status);
      for name in names do this.visit(path + "/" + name, depth - 1);
      above.popBack();
    }
    if !topdown then found.pushBack(path);
  }
}

private proc foldersFrom(path: string, topdown: bool, depth: int, hidden: bool, followlinks: bool, sort: bool) {
  var walk = new folderWalk(topdown, hidden, followlinks, sort);
  walk.visit(path, depth);
  return walk.found;
}

iter walkDirs(path: string = ".", topdown: bool = true, depth: int = max(int), hidden: bool = false,
              followlinks: bool = false, sort: bool = false): string {
  for folder in foldersFrom(path, topdown, depth, hidden, followlinks, sort) do yield folder;
}

iter walkDirs(path: string = ".", topdown: bool = true, depth: int = max(int), hidden: bool = false,
              followlinks: bool = false, sort: bool = false, param tag: iterKind): string
    where tag == iterKind.standalone {
  const folders = foldersFrom(path, topdown, depth, hidden, followlinks, sort = false);
  forall i in 0..<folders.size do yield folders[i];
}

private proc filesFrom(startdir: string, recursive: bool, hidden: bool): list(string) {
  var paths: list(string);
  for folder in walkDirs(startdir, depth = if recursive then max(int) else 0, hidden = hidden) do
    for name in listDir(folder, hidden, dirs = false) do paths.pushBack(folder + "/" + name);
  return paths;
}

iter findFiles(startdir: string = ".", recursive: bool = false, hidden: bool = false): string {
  for path in filesFrom(startdir, recursive, hidden) do yield path;
}

iter findFiles(startdir: string = ".", recursive: bool = false, hidden: bool = false, param tag: iterKind): string
    where tag == iterKind.standalone {
  const paths = filesFrom(startdir, recursive, hidden);
  forall i in 0..<paths.size do yield paths[i];
}
