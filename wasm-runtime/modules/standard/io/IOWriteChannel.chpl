// The buffer between a `fileWriter` and its file.

private use IOStorage, OS, OS.POSIX;

private param bufferSize = 1 << 16;

// The core writes out these buffers however the program ends; see wasm-runtime/core/process/buffers.ts.
private extern proc chpl_bufferAdd(fd: int(32), appends: bool, start: chpl_ptr(chpl_ptr(uint(8))), size: chpl_ptr(int),
                                   offset: chpl_ptr(int)): chpl_ptr(void);
private extern proc chpl_bufferDrain(entry: chpl_ptr(void)): int(32);
private extern proc chpl_bufferRemove(entry: chpl_ptr(void));

/* `text` holds the bytes from `position` on. A negative `threshold` means closed. */
class chpl_fileChannel: chpl_writeChannel {
  const storage: shared chpl_storage;
  var position: int;
  /* The offset after the region's last. */
  var end: int;
  var marks: chpl_marks;
  /* How many bits of the byte before the offset `bitsEnd` are in use. */
  var usedBits: int;
  var bitsEnd: int;
  /* The core's record of `text`, if writes are gathered. */
  var entry: chpl_ptr(void);

  proc init(storage: shared chpl_storage) {
    this.storage = storage;
  }

  proc deinit() do try! this.close();

  proc enter(bounds: 2*int) {
    position = storage.origin() + bounds(0);
    end = bounds(1);
    // In a bounded region, the call that passes the end must be the one to throw.
    threshold = if storage.isBuffered && end == max(int) then bufferSize else 0;
    this.leave();
    if threshold == 0 then return;
    // With room to spare, the text seldom moves while another task's halt is writing it out.
    text.reserve(2 * bufferSize);
    entry = chpl_bufferAdd(storage.diskDescriptor(), !storage.isSeekable, __primitive("address", text.buffer),
                           __primitive("address", text.length), __primitive("address", position));
  }

  proc leave() {
    if entry != nil then chpl_bufferRemove(entry);
    entry = nil;
  }

  proc offset(): int do return position + text.length;

  proc checkOpen(): void throws {
    if threshold >= 0 then return;
    text.length = 0;
    throw chpl_fileError(EBADF, "Operation attempted on a closed fileWriter " + storage.place());
  }

  override proc drain(): void throws {
    this.checkOpen();
    if marks.count > 0 || text.length == 0 then return;
    if entry != nil {
      const status = chpl_bufferDrain(entry);
      if status < 0 then throw this.failure(status);
      return;
    }
    const count = min(text.length, end - position);
    const isCut = count < text.length;
    const status = storage.writeAt(text.since(0).part(0, count), position);
    text.length = 0;
    if status < 0 then throw this.failure(status);
    position += count;
    if isCut then throw new owned UnexpectedEofError("the region ends " + storage.place(position));
  }

  proc failure(status: int): owned Error do return chpl_fileError(-status, "while writing " + storage.place(position));

  /* Inside a `serialize` method the text must stay put, and the end of the call drains it. */
  proc flush(): void throws {
    if text.depth == 0 then this.drain();
  }

  proc close(): void throws {
    if threshold < 0 then return;
    marks.count = 0;
    defer {
      threshold = -1;
      this.leave();
      storage.removeUser();
    }
    this.drain();
  }

  proc mark(): int throws {
    this.checkOpen();
    marks.push(this.offset());
    return this.offset();
  }

  proc commit(): void throws {
    marks.pop();
    if text.length >= threshold then this.flush();
  }

  proc revert() do text.length = marks.pop() - position;

  /* Steps over bytes and leaves them as they are; those past the end of the file are zeros. */
  proc advance(amount: int): void throws {
    this.checkOpen();
    if amount < 0 then throw new owned IllegalArgumentError("amount", "must not be negative");
    const (first, offset) = (text.length, this.offset());
    text.insert(first, 0, amount);
    if storage.isSeekable then
      if offset < storage.size() then this.skipExisting(first, min(amount, storage.size() - offset));
    if text.length >= threshold then this.flush();
  }

  proc skipExisting(first: int, count: int): void throws {
    if marks.count > 0 || text.depth > 0 then
      throw chpl_fileError(ENOTSUP, "in advance over written bytes under a mark " + storage.place());
    const zeros = text.length - first - count;
    text.length = first;
    this.drain();
    position += count;
    text.insert(0, 0, zeros);
  }

  proc seek(region: range(?)): void throws {
    const bounds = chpl_regionBounds(region);
    if !storage.isSeekable then throw chpl_fileError(ESPIPE, "in seek " + storage.place());
    if marks.count > 0 then throw chpl_fileError(EINVAL, "in seek under a mark " + storage.place());
    this.drain();
    this.enter(bounds);
  }

  /* High bits first. The last byte waits in `text` until it is full or something else is written. */
  proc putBits(bits: uint, count: int): void throws {
    this.checkOpen();
    if text.length == 0 || bitsEnd != this.offset() then usedBits = 0;
    for k in 1..count {
      if usedBits == 0 then text.putByte(0);
      text.buffer[text.length - 1] |= (((bits >> (count - k)) & 1) << (7 - usedBits)): uint(8);
      usedBits = (usedBits + 1) % 8;
    }
    bitsEnd = this.offset();
    if usedBits == 0 && text.length >= threshold then this.flush();
  }

  proc owner {
    use IOFile;
    return new file(storage);
  }
}

proc chpl_makeWriter(param locking: bool, storage: shared chpl_storage, bounds: 2*int, in serializer) {
  const channel = new shared chpl_fileChannel(storage);
  storage.addUser();
  channel.enter(bounds);
  return new fileWriter(locking, serializer.type, __primitive("address", channel.text), channel,
                        chpl_boxed(serializer));
}

@noCopy
record chpl_heldChannel {
  param locking: bool;
  const channel: borrowed chpl_fileChannel;

  proc deinit() {
    if locking then channel.lock.release();
  }
}

proc chpl_hold(channel: borrowed chpl_writeChannel?, param locking: bool) throws {
  if channel == nil then throw chpl_fileError(EBADF, "this fileWriter has no file of its own");
  if locking then channel!.lock.acquire();
  return new chpl_heldChannel(locking, channel: borrowed chpl_fileChannel);
}
