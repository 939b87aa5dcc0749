// Compile-time questions about fields and calls. Fields count from 0, inherited ones first.

proc getNumFields(type t) param: int {
  if chpl_isText(t) then compilerError("'", t: string, "' is not a record, class or union");
  return __primitive("numFields", t);
}

/* The name that Chapel 2.0 still accepts. */
proc numFields(type t) param: int do return getNumFields(t);

proc getFieldName(type t, param idx: int) param: string do return __primitive("fieldName", t, idx);

private proc indexFrom(type t, param name: string, param idx: int) param: int {
  if idx == getNumFields(t) then return -1;
  else if getFieldName(t, idx) == name then return idx;
  else return indexFrom(t, name, idx + 1);
}

/* The index of the field, or -1. */
proc getFieldIndex(type t, param name: string) param: int do return indexFrom(t, name, 0);

proc hasField(type t, param name: string) param: bool do return getFieldIndex(t, name) >= 0;

private proc indexOf(type t, param name: string) param: int {
  if !hasField(t, name) then compilerError("'", t: string, "' has no field '", name, "'");
  return getFieldIndex(t, name);
}

private proc kindOf(type t, param idx: int) param: string do return __primitive("fieldKind", t, idx);

proc getField(const ref obj, param idx: int) param where kindOf(obj.type, idx) == "param" {
  return __primitive("field", obj, idx);
}

proc getField(const ref obj, param idx: int) type where kindOf(obj.type, idx) == "type" {
  return __primitive("field", obj, idx);
}

inline proc getField(const ref obj, param idx: int) const ref where chpl_isStoredField(obj.type, idx) {
  return __primitive("field", obj, idx);
}

proc getField(const ref obj, param name: string) param where kindOf(obj.type, indexOf(obj.type, name)) == "param" {
  return __primitive("field", obj, indexOf(obj.type, name));
}

proc getField(const ref obj, param name: string) type where kindOf(obj.type, indexOf(obj.type, name)) == "type" {
  return __primitive("field", obj, indexOf(obj.type, name));
}

inline proc getField(const ref obj, param name: string) const ref
    where chpl_isStoredField(obj.type, indexOf(obj.type, name)) {
  return __primitive("field", obj, indexOf(obj.type, name));
}

inline proc getFieldRef(ref x, param i: int) ref where !isClassType(x.type) do
  return __primitive("field", x, storedField(x.type, i));

inline proc getFieldRef(ref x, param s: string) ref where !isClassType(x.type) do
  return getFieldRef(x, indexOf(x.type, s));

// An object's fields can be changed through a constant that refers to it.
inline proc getFieldRef(const ref x, param i: int) ref where isClassType(x.type) do
  return __primitive("field", x, storedField(x.type, i));

inline proc getFieldRef(const ref x, param s: string) ref where isClassType(x.type) do
  return getFieldRef(x, indexOf(x.type, s));

private proc storedField(type t, param idx: int) param: int {
  if !chpl_isStoredField(t, idx) then
    compilerError("cannot return a reference to the ", kindOf(t, idx), " field '", getFieldName(t, idx), "'");
  return idx;
}

proc canResolve(param fname: string) param: bool do return __primitive("canCall", fname);

proc canResolve(param fname: string, args...) param: bool do return __primitive("canCall", fname, (...args));

proc canResolveMethod(obj, param fname: string) param: bool do return __primitive("canCallMethod", obj, fname);

proc canResolveMethod(obj, param fname: string, args...) param: bool {
  return __primitive("canCallMethod", obj, fname, (...args));
}

proc canResolveTypeMethod(type t, param fname: string) param: bool {
  return __primitive("canCallMethod", t, fname);
}

proc canResolveTypeMethod(type t, param fname: string, args...) param: bool {
  return __primitive("canCallMethod", t, fname, (...args));
}

/* Whether a field of a type that may be generic has been given its type or value. */
proc isFieldBound(type t, param idx: int) param: bool do return __primitive("isFieldBound", t, idx);

proc isFieldBound(type t, param name: string) param: bool do return isFieldBound(t, indexOf(t, name));

// The compiler answers these four at each call, and never looks at the bodies.
proc getLineNumber() param: int {}
proc getFileName() param: string {}
proc getRoutineName() param: string {}
proc getModuleName() param: string {}
