// Files and folders as wholes, and the working folder. The iterators are in files/.

public use FileSystemWalk only listDir, walkDirs, findFiles;
public use FileSystemGlob only glob;
private use FileSystemCalls, List;
private import IO.file, IOStorage.chpl_diskStorage, Path;
private import OS.POSIX.{EEXIST, EINVAL, EISDIR, ELOOP, ENOENT, ENOTDIR, ENOTSUP, EXDEV};

const S_IRUSR = 0o400, S_IWUSR = 0o200, S_IXUSR = 0o100, S_IRWXU = 0o700;
const S_IRGRP = 0o040, S_IWGRP = 0o020, S_IXGRP = 0o010, S_IRWXG = 0o070;
const S_IROTH = 0o004, S_IWOTH = 0o002, S_IXOTH = 0o001, S_IRWXO = 0o007;
const S_ISUID = 0o4000, S_ISGID = 0o2000, S_ISVTX = 0o1000;

private proc inOperation(operation: string, first: string, second: string): string do
  return "in " + operation + "(" + first + ", " + second + ")";

proc locale.cwd(): string throws do return workingFolder();

proc locale.chdir(name: string) throws do check(changeFolder(name), inOperation("chdir", name));

proc locale.umask(mask: int): int {
  const former = exchangeMask(mask & 0o777);
  if former < 0 then halt("this WASI host has no umask");
  return former;
}

private var hasWarned: atomic bool;

/* A question about a file that the program may not see has the answer "no", which could mislead. */
private proc lookAt(name: string, operation: string, followsLink: bool = true): fileStatus throws {
  const status = statusAt(name, followsLink);
  if status.result != -chpl_outsideFolders {
    if !status.isMissing then check(status.result, inOperation(operation, name));
  } else if !hasWarned.testAndSet() {
    warning("'", name, "' counts as missing: it is outside the folders that the program may use, which --dir adds to");
  }
  return status;
}

proc exists(name: string): bool throws do return lookAt(name, "exists").result == 0;
proc isDir(name: string): bool throws do return lookAt(name, "isDir").kind == folderType;
proc isFile(name: string): bool throws do return lookAt(name, "isFile").kind == regularType;
proc isSymlink(name: string): bool throws do return lookAt(name, "isSymlink", followsLink = false).kind == linkType;

proc isMount(name: string): bool throws {
  const status = lookAt(name, "isMount", followsLink = false);
  if status.kind != folderType then return false;
  const parent = statusAt(name + "/..");
  return parent.result < 0 || parent.device != status.device || parent.isSameFile(status);
}

proc getFileSize(name: string): int throws {
  const status = statusAt(name);
  check(status.result, inOperation("getFileSize", name));
  return status.size;
}

private proc ownerOf(name: string, operation: string): ownership throws {
  const owner = ownershipOf(name);
  check(owner.result, inOperation(operation, name));
  return owner;
}

proc getUid(name: string): int throws do return ownerOf(name, "getUid").user;
proc getGid(name: string): int throws do return ownerOf(name, "getGid").group;

proc chown(name: string, uid: int, gid: int) throws do check(setOwner(name, uid, gid), inOperation("chown", name));

proc sameFile(file1: string, file2: string): bool throws {
  const first = statusAt(file1), second = statusAt(file2);
  check(if first.result < 0 then first.result else second.result, inOperation("sameFile", file1, file2));
  return first.isSameFile(second);
}

proc sameFile(file1: file, file2: file): bool throws {
  const first = file1.chpl_open(), second = file2.chpl_open();
  const firstOnDisk = first.borrow(): borrowed chpl_diskStorage?,
        secondOnDisk = second.borrow(): borrowed chpl_diskStorage?;
  if firstOnDisk == nil || secondOnDisk == nil then return first.borrow() == second.borrow();
  return statusOf(firstOnDisk!.descriptor).isSameFile(statusOf(secondOnDisk!.descriptor));
}

private proc makeFolder(name: string, mode: int): int {
  const result = chpl_pathMakeFolder(name.buffer, sizeOf(name));
  return if result < 0 then result else restrictMode(name, mode, 0o777);
}

/* It starts from the deepest folder that exists, since those above may be out of the program's reach. */
private proc makeFolders(name: string, mode: int): int {
  if statusAt(name).kind == folderType then return 0;
  const parent = Path.dirname(name.strip("/", leading = false));
  if !parent.isEmpty() && statusAt(parent).result == -ENOENT {
    const result = makeFolders(parent, mode | S_IWUSR | S_IXUSR);
    if result < 0 then return result;
  }
  const result = makeFolder(name, mode);
  return if result == -EEXIST && statusAt(name).kind == folderType then 0 else result;
}

proc mkdir(name: string, mode: int = 0o777, parents: bool = false) throws {
  check(if parents then makeFolders(name, mode) else makeFolder(name, mode), inOperation("mkdir", name));
}

proc remove(name: string) throws do check(chpl_pathRemove(name.buffer, sizeOf(name)), inOperation("remove", name));

proc rename(oldname: string, newname: string) throws {
  check(chpl_pathRename(oldname.buffer, sizeOf(oldname), newname.buffer, sizeOf(newname)),
        inOperation("rename", oldname));
}

proc symlink(oldName: string, newName: string) throws {
  check(chpl_pathMakeLink(oldName.buffer, sizeOf(oldName), newName.buffer, sizeOf(newName)),
        inOperation("symlink " + oldName, newName));
}

private proc entriesOf(folder: string, operation: string): list((string, int)) throws {
  var entries: list((string, int));
  check(readFolder(folder, entries), inOperation(operation, folder));
  return entries;
}

/* Links are removed, and never followed. */
proc rmTree(root: string) throws {
  const status = statusAt(if root == "/" then root else root.strip("/", leading = false), followsLink = false);
  if status.result == 0 && status.kind != folderType then check(-ENOTDIR, "in rmTree(" + root + ")");
  check(status.result, "in rmTree(" + root + ")");
  for (name, _) in entriesOf(root, "rmTree") {
    const path = Path.joinPath(root, name);
    if statusAt(path, followsLink = false).kind == folderType then rmTree(path);
    else remove(path);
  }
  remove(root);
}

private proc openFor(mode: int, path: string): int(32) throws {
  const descriptor = chpl_fileOpen(path.buffer, sizeOf(path), mode: int(32));
  check(descriptor, inOperation("copy", path));
  return descriptor;
}

private proc copyContents(src: string, dest: string) throws {
  param roomSize = 1 << 20;
  const source = openFor(chpl_openRead, src);
  defer chpl_fileClose(source);
  const target = openFor(chpl_openWrite | chpl_openCreate | chpl_openTruncate, dest);
  defer chpl_fileClose(target);
  const room = chpl_reserveText(bytes, roomSize);
  do {
    const size = chpl_fileRead(source, room.buffer, roomSize: uint(32), -1);
    check(size, inOperation("copy", src));
    check(chpl_fileWrite(target, room.buffer, size: uint(32), -1), inOperation("copy", dest));
  } while size > 0;
}

/* `status` is the source's from before it was read. Where the host has no owners or modes, there are none to copy. */
private proc copyAttributes(src: string, status: fileStatus, dest: string, metadata: bool, permissions: bool) throws {
  const details = inOperation("copy", src, dest), owner = ownershipOf(src);
  if metadata then check(chpl_pathSetTimes(dest.buffer, sizeOf(dest), status.accessed, status.modified), details);
  if owner.result == -ENOTSUP then return;
  check(owner.result, details);
  if metadata then chown(dest, owner.user, owner.group);
  if permissions then check(setMode(dest, owner.mode & ~(S_ISUID | S_ISGID)), details);
}

proc copy(src: string, dest: string, metadata: bool = false, permissions: bool = true) throws {
  const details = inOperation("copy", src, dest), source = statusAt(src);
  check(if source.kind == folderType then -EISDIR else source.result, details);
  const path = if statusAt(dest).kind == folderType then Path.joinPath(dest, Path.basename(src)) else dest;
  const replaced = statusAt(path);
  // Opening the copy would empty the original.
  if replaced.result == 0 && replaced.isSameFile(source) then check(-EINVAL, details);
  copyContents(src, path);
  copyAttributes(src, source, path, metadata, permissions);
}

/* `barred` has the folders that a link must not lead back to: those being copied, and the copy's top. */
private proc copyFolder(src: string, dest: string, copySymbolically: bool, metadata: bool,
                        in barred: list(fileStatus)) throws {
  const status = statusAt(src), entries = entriesOf(src, "copyTree");
  for folder in barred do
    if folder.isSameFile(status) then check(-ELOOP, inOperation("copyTree", src, dest));
  mkdir(dest, parents = true);
  if barred.isEmpty() then barred.pushBack(statusAt(dest));
  barred.pushBack(status);
  for (name, _) in entries {
    const from = Path.joinPath(src, name), to = Path.joinPath(dest, name);
    var target: string;
    if copySymbolically && readLink(from, target) == 0 {
      // A relative target would mean something else in the copy. A dangling one stays as it is.
      findRealPath(from, target);
      symlink(target, to);
    } else if statusAt(from).kind == folderType {
      copyFolder(from, to, copySymbolically, metadata, barred);
    } else {
      copy(from, to, metadata);
    }
  }
  copyAttributes(src, status, dest, metadata, permissions = true);
}

private proc requireFolder(src: string, details: string) throws {
  const source = statusAt(src);
  check(if source.kind == folderType then 0 else if source.result == 0 || source.isMissing then -ENOTDIR
        else source.result, details);
}

proc copyTree(src: string, dest: string, copySymbolically: bool = false, metadata: bool = false) throws {
  const details = inOperation("copyTree", src, dest);
  if statusAt(dest, followsLink = false).result == 0 then check(-EEXIST, details);
  requireFolder(src, details);
  copyFolder(src, dest, copySymbolically, metadata, new list(fileStatus));
}

/* `dest` must not exist. Between devices the folder is copied, and removed only after that. */
proc moveDir(src: string, dest: string) throws {
  const details = inOperation("moveDir", src, dest), target = statusAt(dest);
  requireFolder(src, details);
  if target.kind == folderType then check(if sameFile(src, dest) then -EEXIST else -EISDIR, details);
  if target.result == 0 then check(-ENOTDIR, details);
  const parent = Path.dirname(dest.strip("/", leading = false));
  if !parent.isEmpty() && statusAt(parent).result == -ENOENT then mkdir(parent, parents = true);
  const result = chpl_pathRename(src.buffer, sizeOf(src), dest.buffer, sizeOf(dest));
  if result == -EXDEV {
    copyTree(src, dest, copySymbolically = true);
    rmTree(src);
  } else {
    check(result, details);
  }
}
