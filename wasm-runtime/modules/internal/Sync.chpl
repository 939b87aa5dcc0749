// `sync T`: a value beside a cell of the core, which holds the full/empty state and the lock.
// A plain value sits in the variable and outlasts being read. Any other lives on the heap and
// exists only while the variable is full, so it needs no default value and is moved, not copied.

private param whenEmpty: int(32) = 0;
private param whenFull: int(32) = 1;
private param whenever: int(32) = 2;

proc chpl_syncIsInline(type t) param: bool {
  return __primitive("isPod", t) && __primitive("isDefaultInitializable", t);
}

proc chpl_syncStorage(type t) type {
  if __primitive("typeKind", t) == "record" && (isSyncType(t) || isAtomicType(t) || isArrayType(t)) then
    compilerError("a sync variable cannot hold a value of type '", t: string, "'");
  if chpl_syncIsInline(t) then return t;
  else return chpl_ptr(t);
}

@defaultRef
@noCopy
record _syncvar {
  type valType;
  var chpl_cell: uint(64);
  var chpl_storage: chpl_syncStorage(valType);

  proc init(type valType) {
    this.valType = valType;
  }

  proc init=(in value: this.type.valType) {
    this.valType = this.type.valType;
    init this;
    this.writeEF(value);
  }

  proc deinit() {
    if !chpl_syncIsInline(valType) {
      if chpl_syncIsFull(__primitive("address", chpl_cell)) then __primitive("deinitAt", chpl_storage);
      chpl_free(chpl_storage: chpl_ptr(void));
    }
  }

  /* Waits for the state `wanted`, and returns whether the variable is full. */
  inline proc const ref chpl_lock(wanted: int(32)): bool {
    return chpl_syncLock(__primitive("address", chpl_cell), wanted, __primitive("site"));
  }

  inline proc const ref chpl_unlock(full: bool) {
    chpl_syncUnlock(__primitive("address", chpl_cell), full);
  }

  inline proc const ref chpl_copyValue(): valType {
    if chpl_syncIsInline(valType) then return chpl_storage;
    else return chpl_storage[0];
  }

  inline proc ref chpl_store(wanted: int(32), in value: valType) {
    const wasFull = this.chpl_lock(wanted);
    if chpl_syncIsInline(valType) {
      chpl_storage = value;
    } else {
      if wasFull then __primitive("deinitAt", chpl_storage);
      else if chpl_storage == nil then chpl_resizeBlock(chpl_storage, 1);
      __primitive("initAt", chpl_storage, value);
    }
    this.chpl_unlock(true);
  }

  proc const ref readFE(): valType {
    this.chpl_lock(whenFull);
    var value: valType = if chpl_syncIsInline(valType) then chpl_storage else __primitive("takeAt", chpl_storage);
    this.chpl_unlock(false);
    return value;
  }

  proc const ref readFF(): valType {
    __primitive("observe");
    this.chpl_lock(whenFull);
    var value = this.chpl_copyValue();
    this.chpl_unlock(true);
    return value;
  }

  proc const ref readXX(): valType {
    if !__primitive("isDefaultInitializable", valType) then
      compilerError("readXX() needs a type with a default value, which '", valType: string, "' lacks");
    __primitive("observe");
    const wasFull = this.chpl_lock(whenever);
    if wasFull || chpl_syncIsInline(valType) {
      var value = this.chpl_copyValue();
      this.chpl_unlock(wasFull);
      return value;
    } else {
      this.chpl_unlock(false);
      var initial: valType;
      return initial;
    }
  }

  proc ref writeEF(in val: valType) do this.chpl_store(whenEmpty, val);
  proc ref writeFF(in val: valType) do this.chpl_store(whenFull, val);
  proc ref writeXF(in val: valType) do this.chpl_store(whenever, val);

  proc ref reset() {
    const wasFull = this.chpl_lock(whenever);
    if chpl_syncIsInline(valType) {
      var initial: valType;
      chpl_storage = initial;
    } else if wasFull {
      __primitive("deinitAt", chpl_storage);
    }
    this.chpl_unlock(false);
  }

  proc const ref isFull: bool {
    __primitive("observe");
    return chpl_syncIsFull(__primitive("address", chpl_cell));
  }

  proc serialize(writer, ref serializer) throws {
    compilerError("a sync variable cannot be written directly; call readFE(), readFF() or readXX() on it");
  }
}

operator _syncvar.=(ref target: _syncvar(?), const source) {
  compilerError("a sync variable cannot be assigned; call writeEF(), writeFF() or writeXF() on it");
}

@lastResort
operator =(ref target, const ref source: _syncvar(?)) where !isSyncType(target.type) && !isArrayType(target.type) {
  compilerError("a sync variable cannot be read directly; call readFE(), readFF() or readXX() on it");
}
