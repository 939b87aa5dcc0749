// The core's calls on files, shared by `-f` and the IO module. A failure is a negative WASI errno.

extern proc chpl_fileOpen(path: chpl_ptr(uint(8)), size: uint(32), mode: int(32)): int(32);
extern proc chpl_fileRead(fd: int(32), p: chpl_ptr(uint(8)), n: uint(32), offset: int): int(32);
extern proc chpl_fileWrite(fd: int(32), p: chpl_ptr(uint(8)), n: uint(32), offset: int): int(32);
extern proc chpl_fileSize(fd: int(32)): int;
extern proc chpl_fileSync(fd: int(32)): int(32);
extern proc chpl_fileClose(fd: int(32)): int(32);
extern proc chpl_pathKind(path: chpl_ptr(uint(8)), size: uint(32)): int(32);
extern proc chpl_workingFolder(): chpl_ptr(uint(32));
extern proc chpl_takeHereAsRoot();
extern proc chpl_hostQuery(query: chpl_ptr(uint(8)), size: uint(32), answer: chpl_ptr(uint(8)),
                           room: uint(32)): int(32);
extern proc chpl_awaitInput(site: uint(32));

// The bits of `chpl_fileOpen`'s mode.
param chpl_openRead = 1;
param chpl_openWrite = 2;
param chpl_openCreate = 4;
param chpl_openTruncate = 8;
param chpl_openAppend = 16;

param chpl_outsideFolders = 76;

param chpl_byteOrderMark = b"\xef\xbb\xbf";

/* No path is this long. */
param chpl_pathRoom = 1 << 15;

/* What a host other than ours answers to every query. */
param chpl_noQueries = -8;

/* Asks one of the queries of wasm-runtime/host/files/queries.ts. */
proc chpl_askHost(query: string, ref answer: string): int {
  const room = chpl_reserveText(bytes, chpl_pathRoom);
  const size = chpl_hostQuery(query.buffer, query.length: uint(32), room.buffer, chpl_pathRoom: uint(32)): int;
  if size < 0 then return size;
  answer = chpl_copySpan(string, new chpl_textSpan(room.buffer, size));
  return 0;
}

/* The path as the host must be given it, when `folder` is the core's working folder. */
proc chpl_pathFrom(folder: chpl_ptr(uint(32)), path: string): string {
  if folder == nil || path.isEmpty() || path.chpl_view.startsWith("/") then return path;
  return chpl_copySpan(string, new chpl_textSpan((folder + 1): chpl_ptr(uint(8)), folder[0]: int)) + path;
}

/* Where the program started. It is the root if no folder is granted, or if the host cannot say. */
proc chpl_startFolder(): string {
  var folder = "/";
  if chpl_askHost("realpath .", folder) == chpl_noQueries then chpl_takeHereAsRoot();
  return folder;
}

proc chpl_describeErrno(errno: int): string {
  select errno {
    when 2 do return "Permission denied";
    when 8 do return "Bad file descriptor";
    when 20 do return "File exists";
    when 28 do return "Invalid argument";
    when 29 do return "Input/output error";
    when 31 do return "Is a directory";
    when 32 do return "Too many levels of symbolic links";
    when 37 do return "File name too long";
    when 44 do return "No such file or directory";
    when 51 do return "No space left on device";
    when 54 do return "Not a directory";
    when 55 do return "Directory not empty";
    when 63 do return "Operation not permitted";
    when 64 do return "Broken pipe";
    when 70 do return "Illegal seek";
    when chpl_outsideFolders do return "Outside the folders that the program may use, which --dir adds to";
    otherwise do return "System error";
  }
}
