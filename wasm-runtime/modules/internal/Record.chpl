// The comparisons that a record has unless it declares its own: field by field, in order.

/* `==` as one answer, also for arrays, over which it would promote. */
inline proc chpl_allEqual(const a, const b): bool {
  if isArrayType(a.type) {
    if a.size != b.size then return false;
    for (x, y) in zip(a, b) do
      if !chpl_allEqual(x, y) then return false;
    return true;
  } else {
    return a == b;
  }
}

inline proc chpl_anyUnequal(const a, const b): bool {
  if isArrayType(a.type) then return !chpl_allEqual(a, b);
  else return a != b;
}

private proc comparesByField(type a, type b) param: bool do return a == b && isRecordType(a);

/* Whether a field has something to compare. */
private proc takesPart(const x, param i: int) param: bool {
  if chpl_isStoredField(x.type, i) then return __primitive("field", x, i).type != nothing;
  else return false;
}

@lastResort
operator ==(const a: record, const b: record): bool where comparesByField(a.type, b.type) {
  for param i in 0..<__primitive("numFields", a.type) do
    if takesPart(a, i) then
      if !chpl_allEqual(__primitive("field", a, i), __primitive("field", b, i)) then return false;
  return true;
}

@lastResort
operator !=(const a: record, const b: record): bool where comparesByField(a.type, b.type) {
  for param i in 0..<__primitive("numFields", a.type) do
    if takesPart(a, i) then
      if chpl_anyUnequal(__primitive("field", a, i), __primitive("field", b, i)) then return true;
  return false;
}

private proc precedes(const a, const b, param orEqual: bool): bool {
  for param i in 0..<__primitive("numFields", a.type) {
    if takesPart(a, i) {
      if __primitive("field", a, i) < __primitive("field", b, i) then return true;
      if __primitive("field", b, i) < __primitive("field", a, i) then return false;
    }
  }
  return orEqual;
}

@lastResort
operator <(const a: record, const b: record): bool where comparesByField(a.type, b.type) {
  return precedes(a, b, false);
}

@lastResort
operator <=(const a: record, const b: record): bool where comparesByField(a.type, b.type) {
  return precedes(a, b, true);
}

@lastResort
operator >(const a: record, const b: record): bool where comparesByField(a.type, b.type) {
  return precedes(b, a, false);
}

@lastResort
operator >=(const a: record, const b: record): bool where comparesByField(a.type, b.type) {
  return precedes(b, a, true);
}

@lastResort
operator ==(const a, const b): bool where isUnionType(a.type) && a.type == b.type {
  if __primitive("unionTag", a) != __primitive("unionTag", b) then return false;
  for param i in 0..<__primitive("numFields", a.type) do
    if chpl_isActiveField(a, i) then
      return chpl_allEqual(__primitive("field", a, i), __primitive("field", b, i));
  return true;
}

@lastResort
operator !=(const a, const b): bool where isUnionType(a.type) && a.type == b.type do return !(a == b);
