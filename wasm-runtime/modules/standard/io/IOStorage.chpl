// Where a file's bytes are: on disk, in memory, or passing through a standard stream.
// Reads and writes name their offset, so the readers and writers of one file do not disturb each other.

private use OS, OS.POSIX;

class chpl_storage {
  const path: string;
  const canRead: bool;
  const canWrite: bool;
  /* Whether writes are worth gathering. */
  const isBuffered: bool;
  const isSeekable: bool;
  var isClosed: bool;

  /* The number of bytes read, 0 at the end, or a negative errno. */
  proc readAt(target: chpl_ptr(uint(8)), count: int, offset: int): int do return -EBADF;
  /* 0 or a negative errno. */
  proc writeAt(span: chpl_textSpan, offset: int): int do return -EBADF;
  proc size(): int do return -ESPIPE;
  proc synchronize(): int do return 0;
  /* The descriptor of a file on disk, or -1. */
  proc diskDescriptor(): int(32) do return -1;
  /* Where a writer's offsets count from. */
  proc origin(): int do return 0;

  // The file itself and each open channel are users. Closing the file early so loses no writes.
  proc addUser() {}
  proc removeUser() {}

  proc place(): string do return "with path \"" + path + "\"";
  proc place(offset: int): string do return this.place() + " offset " + offset: string;
}

/* A host takes less than 2 GiB in one call. */
private param maxTransfer = 1 << 30;

class chpl_diskStorage: chpl_storage {
  const descriptor: int(32);
  const appends: bool;
  var users: atomic int = 1;

  proc deinit() {
    if users.read() > 0 then chpl_fileClose(descriptor);
  }

  override proc readAt(target: chpl_ptr(uint(8)), count: int, offset: int): int {
    return chpl_fileRead(descriptor, target, min(count, maxTransfer): uint(32), offset);
  }

  override proc writeAt(span: chpl_textSpan, offset: int): int {
    return chpl_fileWrite(descriptor, span.start, span.size: uint(32), if appends then -1 else offset);
  }

  override proc size(): int do return chpl_fileSize(descriptor);
  override proc synchronize(): int do return chpl_fileSync(descriptor);
  override proc diskDescriptor(): int(32) do return descriptor;
  override proc origin(): int do return if appends then max(this.size(), 0) else 0;
  override proc addUser() do users.add(1);

  override proc removeUser() {
    if users.fetchSub(1) == 1 then chpl_fileClose(descriptor);
  }
}

class chpl_memoryStorage: chpl_storage {
  var contents: chpl_text;
  var guard: uint(32);

  inline proc guardWord(): chpl_ptr(void) do return __primitive("address", guard): chpl_ptr(void);

  override proc readAt(target: chpl_ptr(uint(8)), count: int, offset: int): int {
    chpl_spinLock(this.guardWord());
    const copied = max(min(count, contents.length - offset), 0);
    if copied > 0 then __primitive("copy", target, contents.buffer + offset, copied);
    chpl_spinUnlock(this.guardWord());
    return copied;
  }

  override proc writeAt(span: chpl_textSpan, offset: int): int {
    if offset > maxTransfer then return -ENOSPC;
    chpl_spinLock(this.guardWord());
    contents.insert(contents.length, 0, offset - contents.length);
    const earlier = contents.length;
    contents.length = offset;
    contents.putSpan(span);
    contents.length = max(contents.length, earlier);
    chpl_spinUnlock(this.guardWord());
    return 0;
  }

  override proc size(): int do return contents.length;
}

class chpl_inputStream: chpl_storage {
  /* A terminal would otherwise ask for its end once for each look. */
  var hasEnded: bool;

  override proc readAt(target: chpl_ptr(uint(8)), count: int, offset: int): int {
    if hasEnded then return 0;
    chpl_awaitInput(__primitive("site"));
    const received = chpl_fileRead(0, target, min(count, maxTransfer): uint(32), -1);
    hasEnded = received == 0;
    return received;
  }
}

class chpl_outputStream: chpl_storage {
  const descriptor: int(32);

  override proc writeAt(span: chpl_textSpan, offset: int): int {
    chpl_write(descriptor, span.start, span.size: uint(32));
    return 0;
  }
}

proc chpl_input(): shared chpl_storage do return new shared chpl_inputStream("stdin", canRead = true);

proc chpl_output(descriptor: int): shared chpl_storage {
  const name = if descriptor == chpl_stdout then "stdout" else "stderr";
  return new shared chpl_outputStream(name, canWrite = true, descriptor = descriptor: int(32));
}

proc chpl_memory(contents: chpl_textSpan): shared chpl_storage {
  const storage = new shared chpl_memoryStorage("unknown", canRead = true, canWrite = true, isSeekable = true);
  storage.contents.putSpan(contents);
  return storage;
}

/* `mode` sums the bits of FileCalls.chpl. */
proc chpl_disk(path: string, mode: int): shared chpl_storage throws {
  const descriptor = chpl_fileOpen(path.buffer, path.length: uint(32), mode: int(32));
  if descriptor < 0 then throw chpl_fileError(-descriptor, "in open with path \"" + path + "\"");
  const appends = mode & chpl_openAppend != 0;
  return new shared chpl_diskStorage(path, mode & chpl_openRead != 0, mode & chpl_openWrite != 0, isBuffered = true,
                                     isSeekable = !appends, descriptor = descriptor, appends = appends);
}

/* The first offset of a region, and the one after its last. */
proc chpl_regionBounds(region: range(?)): 2*int throws {
  if !region.hasLowBound() then throw new owned IllegalArgumentError("region", "must have a lower bound");
  const first = region.lowBound: int;
  if first < 0 then throw new owned IllegalArgumentError("region", "file region's lowest accepted bound is 0");
  if region.hasHighBound() then return (first, max(min(region.highBound: int, max(int) - 1) + 1, first));
  else return (first, max(int));
}

/* The offsets that a channel may go back to, oldest first. */
@noCopy
record chpl_marks {
  var offsets: chpl_ptr(int);
  var count: int;
  var capacity: int;

  proc deinit() do chpl_free(offsets: chpl_ptr(void));

  proc ref push(offset: int) {
    if count == capacity {
      capacity = 2 * capacity + 4;
      chpl_resizeBlock(offsets, capacity);
    }
    offsets[count] = offset;
    count += 1;
  }

  proc ref pop(): int {
    if count == 0 then chpl_failWith("commit() or revert() is called with no mark() before it");
    count -= 1;
    return offsets[count];
  }
}
