// The names of enum constants, and casts between enums and numbers at run time.
// A constant has a value if it or an earlier one was given one, so the first and last tell all.

proc chpl_enumName(x: enum): string {
  const ordinal = __primitive("enumOrdinal", x);
  param last = x.type.size - 1;
  for param i in 0..<last do
    if ordinal == i then return __primitive("enumName", x.type, i);
  return __primitive("enumName", x.type, last);
}

private proc isConcrete(type t) param: bool do return __primitive("enumHasValue", t, 0);

proc isAbstractEnumType(type t) param: bool {
  if isEnumType(t) then return !__primitive("enumHasValue", t, t.size - 1);
  else return false;
}

/* The value of a constant that has one. */
private proc valueOf(x: enum): int {
  if isAbstractEnumType(x.type) then
    compilerError("cannot cast abstract enum type '", x.type: string, "' to a number");
  const ordinal = __primitive("enumOrdinal", x);
  param last = x.type.size - 1;
  for param i in 0..<last do
    if __primitive("enumHasValue", x.type, i) then
      if ordinal == i then return __primitive("enumValue", x.type, i): int;
  return __primitive("enumValue", x.type, last): int;
}

private proc checkedValueOf(x: enum): int throws {
  const ordinal = __primitive("enumOrdinal", x);
  for param i in 0..<x.type.size do
    if !__primitive("enumHasValue", x.type, i) then
      if ordinal == i then
        throw new owned IllegalArgumentError(
          "bad cast: enum '" + x.type: string + "." + chpl_enumName(x) + "' has no integer value");
  return valueOf(x);
}

private proc constantWith(type t, value: int): t throws {
  if isAbstractEnumType(t) then compilerError("cannot cast a number to abstract enum type '", t: string, "'");
  for param i in 0..<t.size do
    if __primitive("enumHasValue", t, i) then
      if value == __primitive("enumValue", t, i): int then return __primitive("enumAt", t, i);
  throw new owned IllegalArgumentError("bad cast from int '" + value: string + "' to enum '" + t: string + "'");
}

inline operator :(x: enum, type t: numeric): t where isConcrete(x.type) do return valueOf(x): t;
inline operator :(x: enum, type t: bool): bool where isConcrete(x.type) do return valueOf(x) != 0;
operator :(x: enum, type t: numeric): t throws where !isConcrete(x.type) do return checkedValueOf(x): t;
operator :(x: enum, type t: bool): bool throws where !isConcrete(x.type) do return checkedValueOf(x) != 0;
operator :(x: integral, type t: enum): t throws do return constantWith(t, x: int);
operator :(x: bool, type t: enum): t throws do return constantWith(t, x: int);

proc type enum.first do return __primitive("enumAt", this, 0);
proc type enum.last do return __primitive("enumAt", this, this.size - 1);
