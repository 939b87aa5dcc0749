// `fileWriter`. It is here, not in IO, because `writeln` hands one to every `serialize` method:
// that one has no channel, and only adds to the text that the `writeln` is gathering.
// Whatever needs a file is in IO's own modules, which load only if it is called.

extern proc chpl_taskId(): uint;

/* A lock that its holder may take again. */
record chpl_ioLock {
  var cell: uint(64);
  /* Read without the lock: only a task that wrote its own id here can find it. */
  var holder: uint;
  var depth: int;

  proc ref acquire() {
    const task = chpl_taskId();
    if holder != task {
      chpl_syncLock(__primitive("address", cell), 2, __primitive("site"));
      holder = task;
    }
    depth += 1;
  }

  proc ref release() {
    if holder != chpl_taskId() then chpl_failWith("unlock() is called by a task that does not hold the lock");
    depth -= 1;
    if depth > 0 then return;
    holder = 0;
    chpl_syncUnlock(__primitive("address", cell), false);
  }
}

/* What the copies of one writer share. */
class chpl_writeChannel {
  var text: chpl_text;
  /* A call that leaves this many bytes in `text` drains it. */
  var threshold: int;
  var lock: chpl_ioLock;

  proc drain(): void throws {}
}

class chpl_box {
  type valueType;
  var value: valueType;
}

/* The copies of a reader or writer share its deserializer or serializer, unless that has no state. */
proc chpl_boxType(type t) type {
  if isRecordType(t) && __primitive("numFields", t) == 0 then return t;
  else return shared chpl_box(t)?;
}

proc chpl_boxed(in value): chpl_boxType(value.type) {
  if chpl_boxType(value.type) == value.type then return value;
  else return new shared chpl_box(value.type, value);
}

inline proc chpl_unboxed(const ref box) ref {
  if isClassType(box.type) then return box!.value;
  else return __primitive("address", box)[0];
}

// Its deinitializer flushes.
@visibleDeinit
record fileWriter {
  param locking: bool;
  type serializerType = defaultSerializer;
  var chpl_target: chpl_ptr(chpl_text);
  var chpl_channel: shared chpl_writeChannel?;
  var chpl_serializer: chpl_boxType(serializerType);

  proc const serializer ref do return chpl_unboxed(chpl_serializer);

  proc withSerializer(type serializerType) {
    var made: serializerType;
    return this.withSerializer(made);
  }

  proc withSerializer(in serializer) {
    return new fileWriter(locking, serializer.type, chpl_target, chpl_channel, chpl_boxed(serializer));
  }

  proc lock(): void throws {
    if locking && chpl_channel != nil then chpl_channel!.lock.acquire();
  }

  proc unlock() {
    if locking && chpl_channel != nil then chpl_channel!.lock.release();
  }

  /* Every call that writes is bracketed by this and `chpl_leave`, and throws only from there. */
  inline proc chpl_enter() ref: chpl_text {
    if chpl_target == nil then chpl_failWith("a fileWriter is used before it is opened");
    if locking then chpl_channel!.lock.acquire();
    chpl_target[0].depth += 1;
    return chpl_target[0];
  }

  proc chpl_leave(): void throws {
    defer if locking then chpl_channel!.lock.release();
    ref text = chpl_target[0];
    const error = text.error;
    text.error = nil;
    text.depth -= 1;
    if chpl_channel != nil then
      if text.length >= chpl_channel!.threshold && text.depth == 0 then chpl_channel!.drain();
    if error != nil then throw owned.adopt(error: unmanaged Error);
  }

  inline proc chpl_put(const x): void {
    if serializerType == defaultSerializer {
      chpl_target[0].putValue(x);
    } else {
      const inner = new fileWriter(false, serializerType, chpl_target, chpl_channel, chpl_serializer);
      if isClassType(x.type) {
        if x == nil then inner.chpl_visit(x);
        else __primitive("dispatch", "chpl_visitObject", (x!).borrow(), __primitive("address", inner));
      } else {
        inner.chpl_visit(x);
      }
    }
  }

  proc chpl_visit(const x): void {
    try {
      this.serializer.serializeValue(this, x);
    } catch thrown {
      chpl_target[0].noteError(thrown);
    }
  }

  proc write(const args...?n): void throws {
    this.chpl_enter();
    for param i in 0..<n do this.chpl_put(args(i));
    this.chpl_leave();
  }

  @lastResort
  proc write(const args...?n, sep: string): void throws {
    this.chpl_enter();
    this.chpl_putSeparated(sep, (...args));
    this.chpl_leave();
  }

  @lastResort
  proc writeln(const args...?n, sep: string): void throws {
    ref text = this.chpl_enter();
    this.chpl_putSeparated(sep, (...args));
    text.putByte(0x0a);
    this.chpl_leave();
  }

  proc chpl_putSeparated(sep: string, const args...?n): void {
    for param i in 0..<n {
      if i > 0 then chpl_target[0].put(sep);
      this.chpl_put(args(i));
    }
  }

  proc writeln(): void throws do this.writeNewline();

  proc writeln(const args...?n): void throws {
    ref text = this.chpl_enter();
    for param i in 0..<n do this.chpl_put(args(i));
    text.putByte(0x0a);
    this.chpl_leave();
  }

  proc writef(fmt): void throws where chpl_isText(fmt.type) {
    this.chpl_enter();
    var formatter = new chpl_formatter(chpl_target, fmt.chpl_view);
    if !formatter.finish() then chpl_target[0].noteError(formatter.error());
    this.chpl_leave();
  }

  proc writef(fmt, const args...?n): void throws where chpl_isText(fmt.type) {
    this.chpl_enter();
    var formatter = new chpl_formatter(chpl_target, fmt.chpl_view);
    for param i in 0..<n {
      if serializerType != defaultSerializer && formatter.skipGeneral() {
        const first = chpl_target[0].length;
        this.chpl_put(args(i));
        formatter.conversion.pad(chpl_target[0], first);
      } else {
        formatter.take(args(i));
      }
    }
    if !formatter.finish() then chpl_target[0].noteError(formatter.error());
    this.chpl_leave();
  }

  proc chpl_writeSpan(span: chpl_textSpan): void throws {
    this.chpl_enter().putSpan(span);
    this.chpl_leave();
  }

  proc writeLiteral(literal: string): void throws do this.chpl_writeSpan(literal.chpl_view);
  proc writeLiteral(literal: bytes): void throws do this.chpl_writeSpan(literal.chpl_view);
  proc writeNewline(): void throws do this.writeByte(0x0a);

  proc writeString(s: string, size: int = s.size): void throws {
    if size < 0 || size > s.size then
      throw new owned IllegalArgumentError("size", "must be from 0 to the string's size");
    this.chpl_writeSpan(s.chpl_view.part(0, s.chpl_view.skipCodepoints(0, size)));
  }

  proc writeBytes(b: bytes, size: int = b.size): void throws {
    if size < 0 || size > b.size then
      throw new owned IllegalArgumentError("size", "must be from 0 to the number of bytes");
    this.chpl_writeSpan(b.chpl_view.part(0, size));
  }

  proc writeCodepoint(codepoint: int): void throws do this.writeLiteral(codepointToString(codepoint: int(32)));

  proc writeByte(byte: uint(8)): void throws {
    this.chpl_enter().putByte(byte: int);
    this.chpl_leave();
  }

  proc writeBinary(const arg, endian): void throws {
    use IOBinary;
    chpl_writeBinary(this, arg, endian);
  }

  proc writeBinary(const arg): void throws {
    use IOBinary;
    chpl_writeBinary(this, arg, endianness.native);
  }

  proc writeBinary(const data: [], endian): void throws do this.writeBinary(arg = data, endian);
  proc writeBinary(const data: []): void throws do this.writeBinary(arg = data);
  proc writeBinary(s: string, size: int = s.size): void throws do this.writeString(s, size);
  proc writeBinary(b: bytes, size: int = b.size): void throws do this.writeBytes(b, size);

  /* Writes whole elements only. */
  proc writeBinary(ptr, numBytes: int): void throws where __primitive("typeKind", ptr.type) == "pointer" {
    use IOBinary;
    this.chpl_writeSpan(chpl_wholeElements(ptr, numBytes, "numBytes"));
  }

  /* The channel as a file's, locked for as long as the result lives. */
  proc chpl_held() throws {
    use IOWriteChannel;
    return chpl_hold(chpl_channel.borrow(), locking);
  }

  proc flush(): void throws {
    if chpl_channel != nil then this.chpl_held().channel.flush();
  }

  proc close(): void throws do this.chpl_held().channel.close();
  proc isClosed(): bool do return chpl_target == nil || (chpl_channel != nil && chpl_channel!.threshold < 0);
  proc offset(): int do return try! this.chpl_held().channel.offset();
  proc mark(): int throws do return this.chpl_held().channel.mark();
  proc commit() do try! this.chpl_held().channel.commit();
  proc revert() do try! this.chpl_held().channel.revert();
  proc advance(amount: int): void throws do this.chpl_held().channel.advance(amount);
  proc seek(region: range(?)): void throws do this.chpl_held().channel.seek(region);
  proc getFile() do return try! this.chpl_held().channel.owner;

  proc writeBits(x: integral, numBits: int): void throws {
    if numBits < 0 || numBits > __primitive("bits", x.type) then
      throw new owned IllegalArgumentError("numBits", "does not fit " + x.type: string);
    this.chpl_held().channel.putBits(x: uint, numBits);
  }
}

/* Lets a serializer or deserializer see an object as its run-time class. */
proc chpl_visitObject(instance, visitor): void do visitor[0].chpl_visit(instance);
