// The default deserializer, which reads what the default serializer writes, and the ways in which
// any deserializer reads a type that has no `deserialize` method of its own.

private use IOReadChannel, IOScan, OS;

private proc hasOwnDeserialize(type t) param: bool {
  return __primitive("declaresMethod", t, "deserialize", "reader", "deserializer");
}

private proc hasDeserializingInit(type t) param: bool {
  return __primitive("declaresMethod", t, "init", "reader", "deserializer");
}

@lastResort
proc ref (record).deserialize(reader, ref deserializer): void throws {
  if isUnionType(this.type) then compilerError("unsupported: reading a union");
  if isSyncType(this.type) || isAtomicType(this.type) || (chpl_hasOwnSerialize(this.type) && isLibraryType(this)) then
    compilerError("unsupported: reading a value of type '", this.type: string, "'");
  var group = deserializer.startRecord(reader, this.type: string);
  readFields(group, this);
  group.endRecord();
}

@lastResort
proc (borrowed class).deserialize(reader, ref deserializer): void throws {
  var group = deserializer.startClass(reader, __primitive("className", this));
  readFields(group, this);
  group.endClass();
}

/* The fields of such a type are not what it writes. */
private proc isLibraryType(const x, param i: int = 0) param: bool {
  if i == __primitive("numFields", x.type) then return false;
  else return startsWithPrefix(__primitive("fieldName", x.type, i)) || isLibraryType(x, i + 1);
}

private proc startsWithPrefix(param name: string) param: bool {
  if name.numBytes < 5 then return false;
  else return name[0] + name[1] + name[2] + name[3] + name[4] == "chpl_";
}

private inline proc readField(ref group, const ref x, param i: int): void throws {
  group.readField(__primitive("fieldName", x.type, i), __primitive("address", __primitive("field", x, i))[0]);
}

private proc readFields(ref group, const ref x): void throws {
  param count = __primitive("numFields", x.type);
  var isRead: (count + 1)*bool;
  // The default format names its fields, so they may come in any order.
  if isSubtype(group.type, chpl_groupDeserializer(?)) then
    for 1..count do
      for param i in 0..<count do
        if chpl_hasValueField(x, i) then
          if !isRead(i) && group.isNext(__primitive("fieldName", x.type, i)) {
            readField(group, x, i);
            isRead(i) = true;
          }
  for param i in 0..<count do
    if chpl_hasValueField(x, i) then
      if !isRead(i) then readField(group, x, i);
}

private proc readArray(reader, ref deserializer, ref array): void throws {
  if array.isAssociative() then compilerError("unsupported: reading an associative array");
  const shape = array.shape;
  var group = deserializer.startArray(reader);
  var order = 0;
  for element in array {
    for 1..chpl_dimensionsAt(shape, order) do group.startDim();
    group.readElement(element);
    order += 1;
    for 1..chpl_dimensionsAt(shape, order) do group.endDim();
  }
  group.endArray();
}

private record objectVisitor {
  var reader;
  var deserializer;
  var error: owned Error?;

  proc ref chpl_visit(instance) {
    try {
      instance.deserialize(reader, deserializer[0]);
    } catch thrown {
      error = thrown;
    }
  }
}

/* A tuple, array, record or object that is not nil, in place. */
proc chpl_deserializeComposite(reader, ref deserializer, ref val): void throws {
  type t = val.type;
  if isTupleType(t) {
    var group = deserializer.startTuple(reader);
    for param i in 0..<val.size do group.readElement(val(i));
    group.endTuple();
  } else if isArrayType(t) {
    readArray(reader, deserializer, val);
  } else if hasDeserializingInit(t) && !hasOwnDeserialize(t) {
    val = chpl_deserializeNew(reader, deserializer, t);
  } else if isClassType(t) {
    if val == nil {
      if isNilableClassType(t) && !isBorrowedClassType(t) then val = chpl_deserializeNew(reader, deserializer, t);
      else throw new owned NilClassError();
    } else {
      var visitor = new objectVisitor(reader, __primitive("address", deserializer));
      __primitive("dispatch", "chpl_visitObject", (val!).borrow(), __primitive("address", visitor));
      if visitor.error != nil then throw owned.adopt(owned.release(visitor.error)!);
    }
  } else if __primitive("typeKind", t) == "record" || isUnionType(t) {
    val.deserialize(reader, deserializer);
  } else {
    compilerError("a value of type '", t: string, "' cannot be read");
  }
}

/* A new value of type `t`; of a class type, one that is not nil. */
proc chpl_deserializeNew(reader, ref deserializer, type t): t throws {
  if isClassType(t) {
    if isBorrowedClassType(t) then compilerError("a borrowed class cannot be read by type");
    type present = t: class;
    if hasDeserializingInit(t) {
      return new present(reader = reader, deserializer = deserializer);
    } else {
      var made = new present();
      made.deserialize(reader, deserializer);
      return made;
    }
  } else if hasDeserializingInit(t) {
    return new t(reader = reader, deserializer = deserializer);
  } else {
    var made: t;
    deserializer.deserializeValue(reader, made);
    return made;
  }
}

record defaultDeserializer {
  proc ref deserializeType(reader, type readType): readType throws {
    if isNilableClassType(readType) then
      if reader.matchLiteral("nil") then return nil;
    return chpl_deserializeNew(reader, this, readType);
  }

  proc ref deserializeValue(reader, ref val): void throws {
    type t = val.type;
    if chpl_isScannable(t) {
      const channel = reader.chpl_enter();
      defer reader.unlock();
      if !chpl_scan(channel, val) then throw channel.failure(t: string);
    } else if isRangeType(t) {
      readRange(reader, val);
    } else if isDomainType(t) {
      readDomain(reader, val);
    } else if isNilableClassType(t) {
      if reader.matchLiteral("nil") then val = nil;
      else chpl_deserializeComposite(reader, this, val);
    } else if t != nothing {
      chpl_deserializeComposite(reader, this, val);
    }
  }

  proc startRecord(reader, name: string) throws do return startGroup(reader, "(", ")");
  proc startClass(reader, name: string) throws do return startGroup(reader, "{", "}");
  proc startTuple(reader) throws do return startGroup(reader, "(", ")");
  proc startList(reader) throws do return startGroup(reader, "[", "]");
  proc startMap(reader) throws do return startGroup(reader, "{", "}");
  proc startArray(reader) throws do return new chpl_arrayDeserializer(reader);
}

private proc readRange(reader, ref val): void throws {
  var (low, high) = (0: val.idxType, 0: val.idxType);
  if val.bounds == boundKind.both || val.bounds == boundKind.low then low = reader.read(val.idxType);
  reader.readLiteral("..");
  if val.bounds == boundKind.both || val.bounds == boundKind.high then high = reader.read(val.idxType);
  const stride = if reader.matchLiteral("by") then reader.read(int) else 1;
  const isAligned = reader.matchLiteral("align");
  const alignment = if isAligned then reader.read(val.idxType) else 0: val.idxType;
  const whole = if val.bounds == boundKind.both then low..high
                else if val.bounds == boundKind.low then low..
                else if val.bounds == boundKind.high then ..high else ..;
  if val.strides == strideKind.one {
    if stride != 1 then throw new owned BadFormatError("a stride of " + stride: string + " for " + val.type: string);
    val = whole;
  } else {
    if stride == 0 then throw new owned BadFormatError("a stride of 0 for " + val.type: string);
    val = (if isAligned then whole by stride align alignment else whole by stride): val.type;
  }
}

private proc readDomain(reader, ref val): void throws {
  var group = startGroup(reader, "{", "}");
  if val.isAssociative() {
    val.clear();
    while group.hasMore() do val += group.readElement(val.idxType);
  } else {
    var dims: val.dims().type;
    for param d in 0..<val.rank do group.readElement(dims(d));
    val = {(...dims)};
  }
  group.finish();
}

private proc startGroup(reader, opening: string, closing: string) throws {
  reader.readLiteral(opening);
  reader.chpl_channel!.nesting += 1;
  return new chpl_groupDeserializer(reader, closing);
}

/* Reads the comma-separated items of one record, class, tuple, list or map. */
record chpl_groupDeserializer {
  var reader;
  /* Empty for a parent class, whose fields are in its child's group. */
  var closing: string;

  /* The comma after the item is taken with it. */
  proc readElement(ref element): void throws {
    if !reader.read(element) then throw reader.chpl_channel!.endError(element.type: string);
    reader.matchLiteral(",");
  }

  proc readElement(type eltType): eltType throws {
    const element = reader.read(eltType);
    reader.matchLiteral(",");
    return element;
  }

  proc isNext(name: string): bool {
    const channel = reader.chpl_channel!;
    const k = chpl_pastSpace(channel, 0);
    return channel.matchesAt(k, name.chpl_view) &&
        channel.matchesAt(chpl_pastSpace(channel, k + name.numBytes), "=".chpl_view);
  }

  proc readName(name: string): void throws {
    reader.readLiteral(name);
    reader.readLiteral("=");
  }

  proc readField(name: string, ref field): void throws {
    this.readName(name);
    this.readElement(field);
  }

  proc readField(name: string, type fieldType): fieldType throws {
    this.readName(name);
    return this.readElement(fieldType);
  }

  proc readKey(type keyType): keyType throws {
    reader.chpl_channel!.isAtKey = true;
    defer reader.chpl_channel!.isAtKey = false;
    const key = reader.read(keyType);
    reader.readLiteral(":");
    return key;
  }

  proc readKey(ref key): void throws do key = this.readKey(key.type);
  proc readValue(ref value): void throws do this.readElement(value);
  proc readValue(type valType): valType throws do return this.readElement(valType);

  proc hasMore(): bool throws {
    const channel = reader.chpl_channel!;
    const k = chpl_pastSpace(channel, 0);
    return channel.peek(k) != chpl_endOfInput && !channel.matchesAt(k, closing.chpl_view);
  }

  proc startClass(reader, name: string) throws do return new chpl_groupDeserializer(reader, "");

  proc finish(): void throws {
    if closing.isEmpty() then return;
    reader.readLiteral(closing);
    reader.chpl_channel!.nesting -= 1;
  }

  proc endRecord(): void throws do this.finish();
  proc endClass(): void throws do this.finish();
  proc endTuple(): void throws do this.finish();
  proc endList(): void throws do this.finish();
  proc endMap(): void throws do this.finish();
}

/* Any white space may lie between the elements. */
record chpl_arrayDeserializer {
  var reader;

  proc readElement(ref element): void throws {
    if !reader.read(element) then throw reader.chpl_channel!.endError(element.type: string);
  }

  proc readElement(type eltType): eltType throws do return reader.read(eltType);
  proc startDim(): void throws {}
  proc endDim(): void throws {}
  proc endArray(): void throws {}
}
