// The errors of input and output, and POSIX's calls as far as WASI has them.

public use OSErrors;

/* IO uses this for its error numbers. So each procedure names the modules that it needs, and only then are
   they loaded. */
module POSIX {
  public use CTypes, OSErrorNumbers;

  type blkcnt_t = c_long, blksize_t = c_long, off_t = c_long, suseconds_t = c_long, time_t = c_long;
  type dev_t = c_ulong, ino_t = c_ulong, nlink_t = c_ulong;
  type gid_t = c_uint, mode_t = c_uint, uid_t = c_uint;

  private type chars = chpl_ptr(uint(8));

  private var lastError: c_int;

  proc errno: c_int do return lastError;

  /* Turns a negative errno into C's -1. */
  private proc outcome(result: int): int {
    if result < 0 then lastError = (-result): c_int;
    return max(result, -1);
  }

  private inline proc spanOf(text: c_ptrConst(c_char)) do return chpl_spanOfCString(text: chars);
  private proc stringOf(text: c_ptrConst(c_char)): string do return chpl_copySpan(string, spanOf(text));

  // string.h and stdlib.h

  proc strerror(errnum: c_int): c_ptrConst(c_char) do return chpl_errorText(errnum).c_str();
  proc strlen(s: c_ptrConst(c_char)): c_size_t do return spanOf(s).size: c_size_t;

  inline proc memmove(dest: c_ptr(void), src: c_ptrConst(void), n: c_size_t) do
    __primitive("copy", dest: chars, src: chars, n);

  inline proc memcpy(dest: c_ptr(void), src: c_ptrConst(void), n: c_size_t) do memmove(dest, src, n);

  inline proc memcmp(s1: c_ptrConst(void), s2: c_ptrConst(void), n: c_size_t): int do
    return chpl_compareBytes(s1: chars, s2: chars, n: uint(32));

  proc memset(s: c_ptr(void), c: integral, n: c_size_t): c_ptr(void) {
    for i in 0..<n: int do (s: chars)[i] = c: uint(8);
    return s;
  }

  proc getenv(name: c_ptrConst(c_char)): c_ptr(c_char) {
    use OSEnvironment;
    return findVariable(spanOf(name)): c_ptr(c_char);
  }

  proc setenv(name: c_ptrConst(c_char), envval: c_ptrConst(c_char), overwrite: c_int): c_int {
    use OSEnvironment;
    if overwrite == 0 && getenv(name) != nil then return 0;
    return outcome(if setVariable(spanOf(name), envval: chars) then 0 else -EINVAL): c_int;
  }

  proc unsetenv(name: c_ptrConst(c_char)): c_int do return setenv(name, nil, 1);

  // signal.h, with Linux's numbers

  param SIGHUP: c_int = 1, SIGINT: c_int = 2, SIGQUIT: c_int = 3, SIGILL: c_int = 4, SIGTRAP: c_int = 5;
  param SIGABRT: c_int = 6, SIGBUS: c_int = 7, SIGFPE: c_int = 8, SIGKILL: c_int = 9, SIGUSR1: c_int = 10;
  param SIGSEGV: c_int = 11, SIGUSR2: c_int = 12, SIGPIPE: c_int = 13, SIGALRM: c_int = 14, SIGTERM: c_int = 15;
  param SIGCHLD: c_int = 17, SIGCONT: c_int = 18, SIGSTOP: c_int = 19, SIGTSTP: c_int = 20, SIGTTIN: c_int = 21;
  param SIGTTOU: c_int = 22, SIGURG: c_int = 23, SIGXCPU: c_int = 24, SIGXFSZ: c_int = 25;

  // fcntl.h and unistd.h

  param O_RDONLY: c_int = 0, O_WRONLY: c_int = 1, O_RDWR: c_int = 2, O_ACCMODE: c_int = 3;
  param O_CREAT: c_int = 0o100, O_EXCL: c_int = 0o200, O_NOCTTY: c_int = 0o400, O_TRUNC: c_int = 0o1000;
  param O_APPEND: c_int = 0o2000, O_NONBLOCK: c_int = 0o4000, O_DSYNC: c_int = 0o10000, O_SYNC: c_int = 0o4010000;
  param O_DIRECTORY: c_int = 0o200000, O_NOFOLLOW: c_int = 0o400000, O_CLOEXEC: c_int = 0o2000000;

  proc open(path: c_ptrConst(c_char), oflag: c_int, mode: mode_t = 0): c_int {
    use FileSystemCalls;
    param exclusive = 32;
    const name = stringOf(path), access = oflag & O_ACCMODE, found = statusAt(name, followsLink = false);
    if oflag & (O_SYNC | O_DIRECTORY) != 0 then return outcome(-ENOTSUP): c_int;
    if oflag & O_NOFOLLOW != 0 && found.kind == linkType then return outcome(-ELOOP): c_int;
    var how = (if access != O_WRONLY then chpl_openRead else 0) | (if access != O_RDONLY then chpl_openWrite else 0);
    if oflag & O_CREAT != 0 then how |= chpl_openCreate | (if oflag & O_EXCL != 0 then exclusive else 0);
    if oflag & O_TRUNC != 0 then how |= chpl_openTruncate;
    if oflag & O_APPEND != 0 then how |= chpl_openAppend;
    const descriptor = chpl_fileOpen(name.buffer, sizeOf(name), how: int(32));
    if descriptor < 0 || !found.isMissing then return outcome(descriptor): c_int;
    const result = restrictMode(name, mode, 0o666);
    // A host without modes has none to restrict.
    if result == 0 || result == -ENOTSUP then return descriptor;
    chpl_fileClose(descriptor);
    return outcome(result): c_int;
  }

  proc creat(path: c_ptrConst(c_char), mode: mode_t = 0): c_int do
    return open(path, O_WRONLY | O_CREAT | O_TRUNC, mode);
  proc close(fildes: c_int): c_int do return outcome(chpl_fileClose(fildes)): c_int;

  proc read(fildes: c_int, buf: c_ptr(void), size: c_size_t): c_ssize_t {
    if fildes == 0 then chpl_awaitInput(__primitive("site"));
    return outcome(chpl_fileRead(fildes, buf: chars, size: uint(32), -1));
  }

  proc write(fildes: c_int, buf: c_ptrConst(void), size: c_size_t): c_ssize_t {
    const result = chpl_fileWrite(fildes, buf: chars, size: uint(32), -1);
    return outcome(if result < 0 then result else size: int);
  }

  proc pipe(fildes): c_int do compilerError("unsupported: OS.POSIX's 'pipe'");

  // sys/select.h

  param FD_SETSIZE: c_int = 1024;

  record fd_set {
    var chpl_words: (FD_SETSIZE / 64)*uint;
  }

  proc FD_SET(fd: c_int, fdset: c_ptr(fd_set)) do fdset[0].chpl_words(fd / 64) |= 1: uint << (fd % 64);
  proc FD_CLR(fd: c_int, fdset: c_ptr(fd_set)) do fdset[0].chpl_words(fd / 64) &= ~(1: uint << (fd % 64));
  proc FD_ISSET(fd: c_int, fdset: c_ptr(fd_set)): c_int do
    return (fdset[0].chpl_words(fd / 64) >> (fd % 64) & 1): c_int;
  proc FD_ZERO(fdset: c_ptr(fd_set)) do fdset[0] = new fd_set();

  proc select_posix(nfds, readfds, writefds, errorfds, timeout): c_int do
    compilerError("unsupported: OS.POSIX's 'select_posix'");

  // sys/stat.h

  param S_IRUSR: mode_t = 0o400, S_IWUSR: mode_t = 0o200, S_IXUSR: mode_t = 0o100, S_IRWXU: mode_t = 0o700;
  param S_IRGRP: mode_t = 0o040, S_IWGRP: mode_t = 0o020, S_IXGRP: mode_t = 0o010, S_IRWXG: mode_t = 0o070;
  param S_IROTH: mode_t = 0o004, S_IWOTH: mode_t = 0o002, S_IXOTH: mode_t = 0o001, S_IRWXO: mode_t = 0o007;
  param S_ISUID: mode_t = 0o4000, S_ISGID: mode_t = 0o2000, S_ISVTX: mode_t = 0o1000;

  record struct_timespec {
    var tv_sec: time_t;
    var tv_nsec: c_long;
  }

  record struct_stat {
    var st_dev: dev_t;
    var st_ino: ino_t;
    var st_mode: mode_t;
    var st_nlink: nlink_t;
    var st_uid: uid_t;
    var st_gid: gid_t;
    var st_rdev: dev_t;
    var st_size: off_t;
    var st_atim, st_mtim, st_ctim: struct_timespec;
    var st_blksize: blksize_t;
    var st_blocks: blkcnt_t;
  }

  proc chmod(path: c_ptrConst(c_char), mode: mode_t): c_int {
    use FileSystemCalls;
    return outcome(setMode(stringOf(path), mode)): c_int;
  }

  private proc timespecOf(nanoseconds: int) do return new struct_timespec(nanoseconds / 10**9, nanoseconds % 10**9);

  /* A host without modes and owners leaves those at 0. */
  proc stat(path: c_ptrConst(c_char), buf: c_ptr(struct_stat)): c_int {
    use FileSystemCalls;
    const status = statusAt(stringOf(path)), owner = ownershipOf(stringOf(path));
    if status.result < 0 then return outcome(status.result): c_int;
    const typeBits = if status.kind == folderType then 0o40000 else if status.kind == regularType then 0o100000 else 0;
    buf[0] = new struct_stat(status.device: dev_t, status.inode: ino_t, (typeBits | owner.mode): mode_t,
                             status.links: nlink_t, owner.user: uid_t, owner.group: gid_t, 0, status.size,
                             timespecOf(status.accessed), timespecOf(status.modified), timespecOf(status.changed),
                             st_blksize = 4096, st_blocks = (status.size + 511) / 512);
    return 0;
  }

  // time.h and sys/time.h. The local time zone is UTC.

  record struct_timeval {
    var tv_sec: time_t;
    var tv_usec: suseconds_t;
  }

  record struct_timezone {
    var tz_minuteswest, tz_dsttime: c_int;
  }

  record struct_tm {
    var tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst: c_int;
  }

  proc gettimeofday(tp: c_ptr(struct_timeval), tzp: c_ptr(struct_timezone)): c_int {
    __primitive("observe");
    const microseconds = (chpl_wallClock() * 1e6): int;
    if tp != nil then tp[0] = new struct_timeval(microseconds / 10**6, microseconds % 10**6);
    if tzp != nil then tzp[0] = new struct_timezone();
    return 0;
  }

  proc time(tloc: c_ptr(time_t)): time_t {
    var now: struct_timeval;
    gettimeofday(c_ptrTo(now), nil);
    if tloc != nil then tloc[0] = now.tv_sec;
    return now.tv_sec;
  }

  proc localtime_r(timer: c_ptrConst(time_t), result: c_ptr(struct_tm)): c_ptr(struct_tm) {
    import Time.{date, dateTime};
    const moment = dateTime.createUtcFromTimestamp(timer[0]), day = moment.toOrdinal();
    result[0] = new struct_tm(moment.second: c_int, moment.minute: c_int, moment.hour: c_int, moment.day: c_int,
                              (moment.month - 1): c_int, (moment.year - 1900): c_int, (day % 7): c_int,
                              (day - new date(moment.year, 1, 1).toOrdinal()): c_int);
    return result;
  }

  /* `buf` needs 26 bytes. */
  proc asctime_r(timeptr: c_ptrConst(struct_tm), buf: c_ptr(c_char)): c_ptr(c_char) {
    const t = timeptr[0];
    const text = try! "%s %s%3i %02i:%02i:%02i %i\n\x00".format("SunMonTueWedThuFriSat"[3 * t.tm_wday..#3],
                 "JanFebMarAprMayJunJulAugSepOctNovDec"[3 * t.tm_mon..#3], t.tm_mday, t.tm_hour, t.tm_min, t.tm_sec,
                 1900 + t.tm_year);
    if text.numBytes > asctimeSize {
      outcome(-EOVERFLOW);
      return nil;
    }
    __primitive("copy", buf: chars, text.buffer, text.length);
    return buf;
  }

  private param asctimeSize = 26;

  // As in C, each call overwrites the result of the one before.
  private var sharedTime: c_ptr(struct_tm);
  private var sharedText: c_ptr(c_char);

  proc localtime(timer: c_ptrConst(time_t)): c_ptr(struct_tm) {
    if sharedTime == nil then sharedTime = allocate(struct_tm, 1);
    return localtime_r(timer, sharedTime);
  }

  proc asctime(timeptr: c_ptrConst(struct_tm)): c_ptr(c_char) {
    if sharedText == nil then sharedText = allocate(c_char, asctimeSize);
    return asctime_r(timeptr, sharedText);
  }
}
