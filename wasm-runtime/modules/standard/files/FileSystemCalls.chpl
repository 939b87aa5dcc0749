// The host's calls on paths, for Path, FileSystem and OS.POSIX. None throws: a failure is a negative errno.

private use OS, List;
private import OS.POSIX.{ELOOP, ENOENT, ENOTDIR, ENOTSUP};

private type bytePointer = chpl_ptr(uint(8));

extern proc chpl_pathStatus(path: bytePointer, size: uint(32), followsLink: bool, status: bytePointer): int(32);
extern proc chpl_fileStatus(fd: int(32), status: bytePointer): int(32);
extern proc chpl_pathSetTimes(path: bytePointer, size: uint(32), accessed: int, modified: int): int(32);
extern proc chpl_pathMakeFolder(path: bytePointer, size: uint(32)): int(32);
extern proc chpl_pathRemove(path: bytePointer, size: uint(32)): int(32);
extern proc chpl_pathRename(from: bytePointer, fromSize: uint(32), to: bytePointer, toSize: uint(32)): int(32);
extern proc chpl_pathMakeLink(target: bytePointer, targetSize: uint(32), path: bytePointer, size: uint(32)): int(32);
extern proc chpl_pathReadLink(path: bytePointer, size: uint(32), target: bytePointer, room: uint(32)): int(32);
extern proc chpl_folderOpen(path: bytePointer, size: uint(32)): int(32);
extern proc chpl_folderRead(fd: int(32), entries: bytePointer, room: uint(32), cookie: int): int(32);
extern proc chpl_setWorkingFolder(path: bytePointer, size: uint(32));

// WASI's file types.
param unknownType = 0, folderType = 3, regularType = 4, linkType = 7;

/* The little-endian number of `size` bytes. */
private proc numberAt(at: bytePointer, size: int): int {
  var number = 0;
  for i in 0..<size do number |= at[i]: int << (8 * i);
  return number;
}

/* A name that is not UTF-8 is escaped, as a program's arguments are. */
proc nameAt(start: bytePointer, size: int): string {
  return try! chpl_copySpan(bytes, new chpl_textSpan(start, size)).decode(decodePolicy.escape);
}

inline proc sizeOf(path: string): uint(32) do return path.length: uint(32);

proc inOperation(operation: string, path: string): string do return "in " + operation + " with path \"" + path + "\"";

proc check(result: int, details: string) throws {
  if result < 0 then throw createSystemError((-result): errorCode, details);
}

/* WASI's `filestat`. The times are nanoseconds since 1970. */
record fileStatus {
  var result: int;
  var device, inode, kind, links, size, accessed, modified, changed: int;

  proc isMissing: bool do return result == -ENOENT || result == -ENOTDIR;
  proc isSameFile(other: fileStatus): bool do return device == other.device && inode == other.inode;
}

private param statusSize = 64;

private proc decodeStatus(result: int, at: bytePointer): fileStatus {
  if result < 0 then return new fileStatus(result);
  return new fileStatus(0, numberAt(at, 8), numberAt(at + 8, 8), at[16]: int, numberAt(at + 24, 8),
                        numberAt(at + 32, 8), numberAt(at + 40, 8), numberAt(at + 48, 8), numberAt(at + 56, 8));
}

proc statusAt(path: string, followsLink: bool = true): fileStatus {
  const room = chpl_reserveText(bytes, statusSize);
  return decodeStatus(chpl_pathStatus(path.buffer, sizeOf(path), followsLink, room.buffer), room.buffer);
}

proc statusOf(descriptor: int(32)): fileStatus {
  const room = chpl_reserveText(bytes, statusSize);
  return decodeStatus(chpl_fileStatus(descriptor, room.buffer), room.buffer);
}

proc readLink(path: string, ref target: string): int {
  const room = chpl_reserveText(bytes, chpl_pathRoom);
  const size = chpl_pathReadLink(path.buffer, sizeOf(path), room.buffer, chpl_pathRoom: uint(32));
  if size >= 0 then target = nameAt(room.buffer, size);
  return min(size, 0);
}

/* Appends the name and type of each entry but "." and "..". */
proc readFolder(path: string, ref entries: list((string, int))): int {
  // An entry is its successor's cookie at 0, its name's size at 16 and its type at 20, and then its name.
  param headerSize = 24, roomSize = 1 << 16;
  const descriptor = chpl_folderOpen(path.buffer, sizeOf(path));
  if descriptor < 0 then return descriptor;
  defer chpl_fileClose(descriptor);
  const room = chpl_reserveText(bytes, roomSize);
  var cookie = 0;
  while true {
    const used = chpl_folderRead(descriptor, room.buffer, roomSize: uint(32), cookie): int;
    var at = 0;
    while at + headerSize <= used {
      const entry = room.buffer + at, nameSize = numberAt(entry + 16, 4);
      if at + headerSize + nameSize > used then break;
      const name = nameAt(entry + headerSize, nameSize);
      if name != "." && name != ".." then entries.pushBack((name, entry[20]: int));
      cookie = numberAt(entry, 8);
      at += headerSize + nameSize;
    }
    // Some hosts stop short of the end, so only an answer with no entry means that there are no more.
    if at == 0 then return min(used, 0);
  }
  return 0;
}

/* A query about a path. A host that takes no queries does not support what they ask. */
proc askAbout(query: string, path: string, ref answer: string): int {
  const result = chpl_askHost(query + " " + chpl_pathFrom(chpl_workingFolder(), path), answer);
  return if result == chpl_noQueries then -ENOTSUP else result;
}

proc askAbout(query: string, path: string): int {
  var answer: string;
  return askAbout(query, path, answer);
}

record ownership {
  var result, mode, user, group: int;
}

proc ownershipOf(path: string): ownership {
  var answer: string;
  const result = askAbout("owner 1", path, answer);
  if result < 0 then return new ownership(result);
  const (mode, _, ids) = answer.partition(" "), (user, _, group) = ids.partition(" ");
  return try! new ownership(0, mode: int, user: int, group: int);
}

proc setMode(path: string, mode: int): int do return askAbout("chmod " + (mode & 0o7777): string, path);

proc setOwner(path: string, user: int, group: int): int do
  return askAbout("chown " + user: string + " " + group: string, path);

/* Returns the mask as it was. A negative `mask` changes nothing. */
proc exchangeMask(mask: int): int {
  var answer: string;
  if chpl_askHost(if mask < 0 then "umask" else "umask " + (mask & 0o777): string, answer) < 0 then return -ENOTSUP;
  return try! answer: int;
}

/* Gives a new file `mode` less the mask, unless that is what it got by asking for `given`. */
proc restrictMode(path: string, mode: int, given: int): int {
  if mode == given then return 0;
  const mask = exchangeMask(-1);
  return if mask < 0 then mask else setMode(path, mode & ~mask);
}

proc workingFolder(): string {
  if chpl_workingFolder() == nil then return chpl_startFolder();
  const inside = chpl_pathFrom(chpl_workingFolder(), ".");
  return if inside == "/." then "/" else inside[..<inside.size - 2];
}

/* The absolute path with no link, "." or "..". The file must exist. */
proc findRealPath(path: string, ref resolved: string): int {
  const result = askAbout("realpath", path, resolved);
  return if result == -ENOTSUP then followLinks(path, resolved) else result;
}

/* For a host that takes no queries. */
private proc followLinks(path: string, ref resolved: string): int {
  param mostLinks = 40;
  var ahead = if path.startsWith("/") then path else workingFolder() + "/" + path;
  const found = statusAt(path);
  if found.result < 0 then return found.result;
  var walked: string, links: int;
  while !ahead.isEmpty() {
    const (name, _, rest) = ahead.partition("/");
    ahead = rest;
    var target: string;
    if name == ".." {
      if !walked.isEmpty() then walked = try! walked[..<walked.rfind("/")];
    } else if name == "" || name == "." {
      continue;
    } else if readLink(walked + "/" + name, target) < 0 {
      walked += "/" + name;
    } else {
      links += 1;
      if links > mostLinks then return -ELOOP;
      if target.startsWith("/") then walked = "";
      ahead = target + "/" + ahead;
    }
  }
  resolved = if walked.isEmpty() then "/" else walked;
  return 0;
}

proc changeFolder(path: string): int {
  var folder: string;
  const result = findRealPath(path, folder);
  if result < 0 then return result;
  if statusAt(path).kind != folderType then return -ENOTDIR;
  if folder != "/" then folder += "/";
  chpl_setWorkingFolder(folder.buffer, sizeOf(folder));
  return 0;
}
