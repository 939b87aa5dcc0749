// `file`, and the ways to open one, a reader or a writer.

private use IOStorage, IOWriteChannel, IOReader, IODeserializer, OS, OS.POSIX;

enum ioMode { r = 1, cw = 2, rw = 3, cwr = 4, a = 5 }

/* Hints are accepted and have no effect: WASI has no use for them. */
record ioHintSet {
  var chpl_bits: int;

  proc type empty do return new ioHintSet(0);
  proc type sequential do return new ioHintSet(1);
  proc type random do return new ioHintSet(2);
  proc type prefetch do return new ioHintSet(4);
  proc type mmap(useMmap: bool = true) do return new ioHintSet(if useMmap then 8 else 16);
}

operator ioHintSet.|(a: ioHintSet, b: ioHintSet) do return new ioHintSet(a.chpl_bits | b.chpl_bits);
operator ioHintSet.&(a: ioHintSet, b: ioHintSet) do return new ioHintSet(a.chpl_bits & b.chpl_bits);

/* Copies of a `file` are the same file. It closes when the last of them, and of its channels, is gone. */
record file {
  var chpl_contents: shared chpl_storage?;
  /* The working folder when it was opened. */
  var chpl_folder: chpl_ptr(uint(32));

  proc init() {}

  proc init(in storage: shared chpl_storage) {
    chpl_contents = storage;
    chpl_folder = chpl_workingFolder();
  }

  proc init(fileDescriptor: int, hints: ioHintSet = ioHintSet.empty, own: bool = false) throws {
    init this;
    if fileDescriptor == 0 then chpl_contents = chpl_input();
    else if fileDescriptor == chpl_stdout || fileDescriptor == chpl_stderr then
      chpl_contents = chpl_output(fileDescriptor);
    else throw chpl_fileError(EBADF, "a file can be made only from descriptor 0, 1 or 2");
  }

  proc isOpen(): bool do return chpl_contents != nil && !chpl_contents!.isClosed;

  proc chpl_open(): shared chpl_storage throws {
    if chpl_contents == nil then throw chpl_fileError(EBADF, "Operation attempted on an invalid file");
    if chpl_contents!.isClosed then throw chpl_fileError(EBADF, "Operation attempted on a closed file");
    return chpl_contents: shared chpl_storage;
  }

  proc close(): void throws {
    if chpl_contents != nil && chpl_contents!.isClosed then return;
    const storage = this.chpl_open();
    storage.isClosed = true;
    storage.removeUser();
  }

  proc fsync(): void throws {
    const storage = this.chpl_open();
    checked(storage.synchronize(), "in file.fsync ", storage);
  }

  /* Absolute, for a file on disk. Links are followed if the file is still there and the host can do that. */
  proc path: string throws {
    const storage = this.chpl_open();
    if (storage.borrow(): borrowed chpl_diskStorage?) == nil then return storage.path;
    var path = chpl_pathFrom(chpl_folder, storage.path);
    if !path.startsWith("/") {
      const start = chpl_startFolder();
      path = (if start == "/" then start else start + "/") + path;
    }
    chpl_askHost("realpath " + path, path);
    return path;
  }

  proc size: int throws {
    const storage = this.chpl_open();
    return checked(storage.size(), "in file.size ", storage);
  }

  proc reader(param locking: bool = false, region: range(?) = 0.., hints: ioHintSet = ioHintSet.empty,
              in deserializer: ?t = new defaultDeserializer()) throws {
    const storage = this.chpl_open();
    if !storage.canRead then throw chpl_fileError(EBADF, "in file.reader " + storage.place(), "not readable");
    return chpl_makeReader(locking, storage, boundsIn(storage, region), deserializer);
  }

  proc writer(param locking: bool = false, region: range(?) = 0.., hints: ioHintSet = ioHintSet.empty,
              in serializer: ?t = new defaultSerializer()) throws {
    const storage = this.chpl_open();
    if !storage.canWrite then throw chpl_fileError(EBADF, "in file.writer " + storage.place(), "not writeable");
    return chpl_makeWriter(locking, storage, boundsIn(storage, region), serializer);
  }

  proc serialize(writer, ref serializer) throws {
    compilerError("a 'file' cannot be written; read it through a reader");
  }
}

private proc checked(result: int, operation: string, storage: borrowed chpl_storage): int throws {
  if result < 0 then throw chpl_fileError(-result, operation + storage.place());
  return result;
}

private proc boundsIn(storage: borrowed chpl_storage, region: range(?)): 2*int throws {
  const bounds = chpl_regionBounds(region);
  if bounds(0) > 0 && !storage.isSeekable then throw chpl_fileError(ESPIPE, "in a region " + storage.place());
  return bounds;
}

private proc bitsOf(mode: ioMode): int {
  select mode {
    when ioMode.r do return chpl_openRead;
    when ioMode.rw do return chpl_openRead | chpl_openWrite;
    when ioMode.cw do return chpl_openWrite | chpl_openCreate | chpl_openTruncate;
    when ioMode.cwr do return chpl_openRead | chpl_openWrite | chpl_openCreate | chpl_openTruncate;
    otherwise do return chpl_openWrite | chpl_openCreate | chpl_openAppend;
  }
}

proc open(path: string, mode: ioMode, hints: ioHintSet = ioHintSet.empty): file throws {
  // WASI has no such paths, and programs use them to take a stream in place of a file.
  if path == "/dev/stdin" then return new file(chpl_input());
  if path == "/dev/stdout" then return new file(chpl_output(chpl_stdout));
  if path == "/dev/stderr" then return new file(chpl_output(chpl_stderr));
  return new file(chpl_disk(path, bitsOf(mode)));
}

proc openMemFile(): file throws do return new file(chpl_memory("".chpl_view));

/* In memory, since a program is granted no folder for temporary files. */
proc openTempFile(hints: ioHintSet = ioHintSet.empty): file throws do return openMemFile();

proc openReader(path: string, param locking: bool = false, region: range(?) = 0.., hints: ioHintSet = ioHintSet.empty,
                in deserializer: ?t = new defaultDeserializer()) throws {
  const opened = open(path, ioMode.r);
  defer try! opened.close();
  return opened.reader(locking, region, hints, deserializer);
}

proc openWriter(path: string, param locking: bool = false, hints: ioHintSet = ioHintSet.empty,
                in serializer: ?t = new defaultSerializer()) throws {
  const opened = open(path, ioMode.cw);
  defer try! opened.close();
  return opened.writer(locking, 0.., hints, serializer);
}

proc openStringReader(const s: string, in deserializer: ?t = new defaultDeserializer()) throws {
  return chpl_makeReader(false, chpl_memory(s.chpl_view), (0, max(int)), deserializer);
}

proc openBytesReader(const b: bytes, in deserializer: ?t = new defaultDeserializer()) throws {
  return chpl_makeReader(false, chpl_memory(b.chpl_view), (0, max(int)), deserializer);
}
