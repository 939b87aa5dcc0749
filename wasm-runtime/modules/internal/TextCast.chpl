// Casts between text (`string`, `bytes`) and scalars, at run time.

private proc toText(type t, const x): t where isIntegralType(x.type) {
  var digits: 3*uint;
  const start = __primitive("address", digits): chpl_ptr(uint(8));
  const size = (if isIntType(x.type) then chpl_formatInt(start, x: int) else chpl_formatUint(start, x: uint)): int;
  return chpl_copySpan(t, new chpl_textSpan(start, size), size);
}

private proc toText(type t, const x): t where !isIntegralType(x.type) {
  var text: chpl_text;
  if isRealType(x.type) || isImagType(x.type) {
    // Unlike `write`, a cast keeps six-digit numbers out of exponent form.
    text.putDigits(x: real, chpl_generalStyle, 6);
    text.ensurePoint(0);
    if isImagType(x.type) then text.put("i");
  } else {
    text.putValue(x);
  }
  return text.toValue(t);
}

private proc badCast(source: chpl_textSpan, sourceType: string, targetType: string): owned Error {
  var text: chpl_text;
  text.put("bad cast from ");
  if source.size == 0 then text.put("empty ");
  text.put(sourceType);
  if source.size > 0 && source.isUtf8() {
    text.put(" '");
    text.putSpan(source);
    text.put("'");
  }
  text.put(" to ");
  text.put(targetType);
  return new owned IllegalArgumentError(text.toValue(string));
}

private proc fromText(type t, const ref x): t throws {
  param targetType = if isEnumType(t) then "enum '" + t: string + "'" else t: string;
  var value: t;
  if !chpl_parse(x.chpl_view, value) then throw badCast(x.chpl_view, x.type: string, targetType);
  return value;
}

operator :(x: numeric, type t: string): string do return toText(string, x);
operator :(x: bool, type t: string): string do return toText(string, x);
operator :(x: enum, type t: string): string do return toText(string, x);
operator :(x: string, type t: numeric): t throws do return fromText(t, x);
operator :(x: string, type t: bool): t throws do return fromText(t, x);
operator :(x: string, type t: enum): t throws do return fromText(t, x);

operator :(x: numeric, type t: bytes): bytes do return toText(bytes, x);
operator :(x: bool, type t: bytes): bytes do return toText(bytes, x);
operator :(x: enum, type t: bytes): bytes do return toText(bytes, x);
operator :(x: bytes, type t: numeric): t throws do return fromText(t, x);
operator :(x: bytes, type t: bool): t throws do return fromText(t, x);
operator :(x: bytes, type t: enum): t throws do return fromText(t, x);

operator :(x: _tuple, type t: string): string do return toText(string, x);

operator :(x: string, type t: bytes): bytes {
  var result: bytes;
  chpl_assignText(result, x);
  return result;
}
