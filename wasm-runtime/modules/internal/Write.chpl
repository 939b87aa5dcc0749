// `write` and `writeln`, and the default form of every kind of value.
// A record or class with a `serialize` method writes itself instead; see Serializer.chpl.

proc write() {}

proc write(const args...?n) {
  var text: chpl_text;
  for param i in 0..<n do text.putValue(args(i));
  text.send(chpl_stdout);
}

proc writeln() {
  var text: chpl_text;
  text.put("\n");
  text.send(chpl_stdout);
}

proc writeln(const args...?n) {
  var text: chpl_text;
  for param i in 0..<n do text.putValue(args(i));
  text.put("\n");
  text.send(chpl_stdout);
}

@lastResort
proc write(const args...?n, sep: string) {
  var text: chpl_text;
  text.putSeparated(sep, (...args));
  text.send(chpl_stdout);
}

@lastResort
proc writeln(const args...?n, sep: string) {
  var text: chpl_text;
  text.putSeparated(sep, (...args));
  text.put("\n");
  text.send(chpl_stdout);
}

proc ref chpl_text.putSeparated(sep: string, const args...?n): void {
  for param i in 0..<n {
    if i > 0 then this.put(sep);
    this.putValue(args(i));
  }
}

@lastResort
proc write(type t) do write(t: string);

@lastResort
proc writeln(type t) do writeln(t: string);

proc ref chpl_text.putValue(const x): void {
  param kind = __primitive("typeKind", x.type);
  if x.type == string || x.type == bytes {
    this.putRaw(x.buffer, x.length: int);
  } else if kind == "int" {
    this.putInt(x: int);
  } else if kind == "uint" {
    this.putUint(x: uint);
  } else if kind == "real" {
    this.putReal(x: real);
  } else if kind == "bool" {
    if x then this.put("true"); else this.put("false");
  } else if kind == "imag" {
    this.putReal(x: real);
    this.put("i");
  } else if kind == "complex" {
    this.putComplex(x.re: real, x.im: real);
  } else if kind == "enum" {
    this.put(chpl_enumName(x));
  } else if kind == "tuple" {
    this.putTuple(x);
  } else if isRangeType(x.type) {
    // Error messages print ranges, and would otherwise bring in writers, errors and their classes.
    this.put(x: string);
  } else if kind == "record" || kind == "union" {
    this.putAggregate(x);
  } else if kind == "class" {
    if x == nil then this.put("nil");
    else __primitive("dispatch", "chpl_putObject", (x!).borrow(), __primitive("address", this));
  } else if kind == "iterator" {
    this.putYielded(x);
  } else if kind == "proc" || kind == "pointer" {
    this.put(x: string);
  } else if kind == "nil" {
    this.put("nil");
  } else if kind != "nothing" {
    compilerError("unsupported: writing a value of type '", x.type: string, "'");
  }
}

proc ref chpl_text.putTuple(const x): void {
  this.put("(");
  for param i in 0..<x.size {
    if i > 0 then this.put(", ");
    this.putValue(x(i));
  }
  if x.size == 1 then this.put(",)"); else this.put(")");
}

proc ref chpl_text.putYielded(const values): void {
  var isFirst = true;
  for value in values {
    if !isFirst then this.put(" ");
    isFirst = false;
    this.putValue(value);
  }
}

proc chpl_putObject(instance, text: chpl_ptr(chpl_text)): void {
  text[0].putAggregate(instance);
}

proc ref chpl_text.putAggregate(const x): void {
  if chpl_hasOwnSerialize(x.type) {
    const writer = new fileWriter(false, defaultSerializer, __primitive("address", this));
    var serializer: defaultSerializer;
    try {
      chpl_callSerialize(x, writer, serializer);
    } catch thrown {
      this.noteError(thrown);
    }
  } else if __primitive("typeKind", x.type) == "class" {
    this.put("{");
    this.putFields(x);
    this.put("}");
  } else {
    this.put("(");
    this.putFields(x);
    this.put(")");
  }
}

/* The fields that hold a value at run time; of a union, the active one. */
proc ref chpl_text.putFields(const x): void {
  var isFirst = true;
  for param i in 0..<__primitive("numFields", x.type) {
    if chpl_hasValueField(x, i) {
      if chpl_isActiveField(x, i) {
        if !isFirst then this.put(", ");
        isFirst = false;
        this.put(__primitive("fieldName", x.type, i) + " = ");
        this.putValue(__primitive("field", x, i));
      }
    }
  }
}

proc chpl_hasValueField(const x, param i: int) param: bool {
  if chpl_isStoredField(x.type, i) then return __primitive("field", x, i).type != nothing;
  else return false;
}
