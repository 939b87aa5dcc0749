// `Toml`: a table, an array or a single value.

private use List, Map, Time, TomlWriter;

/* Whether `parseToml` prints each line as it comes to it. */
config const debugTomlParser = false;

class TomlError: Error {
  var msg: string;
  /* Where the input is wrong, counted from 1, or 0 for an error that is not in the input. */
  var line, column: int;

  proc init(msg: string, line: int = 0, column: int = 0) {
    this.msg = msg;
    this.line = line;
    this.column = column;
  }

  override proc message(): string do return msg;
}

enum fieldtag {
  fieldBool, fieldInt, fieldArr, fieldToml, fieldReal, fieldString, fieldEmpty, fieldDate, fieldTime, fieldDateTime
}

/* `tag` says which field holds the value. */
class Toml: writeSerializable {
  var i: int;
  var re: real;
  var boo: bool;
  var s: string;
  var ld: date;
  var ti: time;
  var dt: dateTime;
  var dom: domain(1);
  var arr: [dom] shared Toml?;
  var A: map(string, shared Toml?);
  var tag = fieldtag.fieldEmpty;
  /* The parser's note of how a table or an array came to be. */
  var chpl_origin: int;

  proc init() {}

  proc init(s: string) {
    this.s = s;
    tag = fieldtag.fieldString;
  }

  proc init(i: int) {
    this.i = i;
    tag = fieldtag.fieldInt;
  }

  proc init(boo: bool) {
    this.boo = boo;
    tag = fieldtag.fieldBool;
  }

  proc init(re: real) {
    this.re = re;
    tag = fieldtag.fieldReal;
  }

  proc init(ld: date) {
    this.ld = ld;
    tag = fieldtag.fieldDate;
  }

  proc init(ti: time) {
    this.ti = ti;
    tag = fieldtag.fieldTime;
  }

  proc init(dt: dateTime) {
    this.dt = dt;
    tag = fieldtag.fieldDateTime;
  }

  proc init(A: [?D]) where D.isAssociative() {
    tag = fieldtag.fieldToml;
    init this;
    for key in D do this.A.add(key, A[key]);
  }

  proc init(arr: [?dom]) where !dom.isAssociative() {
    this.dom = {0..<arr.size};
    tag = fieldtag.fieldArr;
    init this;
    for (own, given) in zip(this.arr, arr) do own = given;
  }

  proc init(lst: list(?)) {
    dom = {0..<lst.size};
    tag = fieldtag.fieldArr;
    init this;
    for k in dom do arr[k] = lst[k];
  }

  /* A copy that shares nothing with `root`. */
  proc init(root: borrowed Toml) {
    init this;
    this.chpl_copy(root);
  }

  proc chpl_copy(other: borrowed Toml): void {
    (i, re, boo, tag) = (other.i, other.re, other.boo, other.tag);
    s = other.s;
    ld = other.ld;
    ti = other.ti;
    dt = other.dt;
    dom = other.dom;
    for k in dom do arr[k] = copyOf(other.arr[k]);
    for key in other.A.keys() do A.add(key, copyOf(other.A[key]));
  }

  /* The table that holds the last key of a dotted path, or nil. `path` becomes that key, which may itself have dots. */
  proc chpl_holder(ref path: string, creates: bool = false): borrowed Toml? {
    var table: borrowed Toml = this;
    while !table.A.contains(path) {
      if creates && table.tag == fieldtag.fieldEmpty then table.tag = fieldtag.fieldToml;
      if creates && table.tag != fieldtag.fieldToml then halt("cannot set '", path, "' in a TOML ", table.tomlType);
      const (head, dot, rest) = path.partition(".");
      if dot.isEmpty() then return if creates then table else nil;
      if !table.A.contains(head) || table.A[head] == nil {
        if !creates then return nil;
        table.A.addOrReplace(head, chpl_newTable());
      }
      table = table.A[head]!;
      path = rest;
    }
    return table;
  }

  proc this(tbl: string) ref: shared Toml? throws {
    var key = tbl;
    const table = this.chpl_holder(key);
    if table == nil then throw new owned TomlError("No index found for " + tbl);
    return table!.A[key];
  }

  proc get(tbl: string, in default: shared Toml? = nil): shared Toml? {
    var key = tbl;
    const table = this.chpl_holder(key);
    return if table == nil then default else table!.A[key];
  }

  proc pathExists(tblpath: string): bool {
    var key = tblpath;
    return this.chpl_holder(key) != nil;
  }

  /* A table's keys, in the order that they were added. */
  iter keys(): string {
    for key in A.keys() do yield key;
  }

  /* Makes the tables on the way. */
  proc chpl_set(path: string, in value: shared Toml?) {
    var key = path;
    const table = this.chpl_holder(key, creates = true)!;
    table.A.addOrReplace(key, value);
  }

  proc set(tbl: string, toml: shared Toml?) do this.chpl_set(tbl, toml);
  @lastResort
  proc set(tbl: string, toml: borrowed Toml?) do this.chpl_set(tbl, copyOf(toml));
  proc set(tbl: string, s: string) do this.chpl_set(tbl, new shared Toml(s));
  proc set(tbl: string, i: int) do this.chpl_set(tbl, new shared Toml(i));
  proc set(tbl: string, b: bool) do this.chpl_set(tbl, new shared Toml(b));
  proc set(tbl: string, r: real) do this.chpl_set(tbl, new shared Toml(r));
  proc set(tbl: string, ld: date) do this.chpl_set(tbl, new shared Toml(ld));
  proc set(tbl: string, ti: time) do this.chpl_set(tbl, new shared Toml(ti));
  proc set(tbl: string, dt: dateTime) do this.chpl_set(tbl, new shared Toml(dt));
  proc set(tbl: string, A: [?D]) where D.isAssociative() do this.chpl_set(tbl, new shared Toml(A));
  proc set(tbl: string, arr: [?dom]) where !dom.isAssociative() do this.chpl_set(tbl, new shared Toml(arr));

  override proc serialize(writer, ref serializer) throws do writer.writeLiteral(asDocument(this));

  @uncheckedThrows
  proc writeTOML(f) throws do f.writeLiteral(asDocument(this));

  /* In the tagged form of the language's test suite, toml-test. */
  @uncheckedThrows
  proc writeJSON(f) throws do f.writeLiteral(asJson(this));

  /* The value as it would stand after an `=`. */
  @uncheckedThrows
  proc toString(): string throws do return asValue(this);

  proc tomlType: string {
    select tag {
      when fieldtag.fieldBool do return "boolean";
      when fieldtag.fieldInt do return "integer";
      when fieldtag.fieldArr do return "array";
      when fieldtag.fieldToml do return "toml";
      when fieldtag.fieldReal do return "float";
      when fieldtag.fieldString do return "string";
      when fieldtag.fieldDate do return "date";
      when fieldtag.fieldTime do return "time";
      when fieldtag.fieldDateTime do return "datetime";
      otherwise do return "empty";
    }
  }
}

private proc copyOf(value: borrowed Toml?): shared Toml? {
  if value == nil then return nil;
  return new shared Toml(value!);
}

proc chpl_newTable(origin: int = 0): shared Toml {
  const table = new shared Toml();
  (table.tag, table.chpl_origin) = (fieldtag.fieldToml, origin);
  return table;
}
