// Operators on tuples. Arithmetic goes element by element, between tuples of one size or between
// a homogeneous tuple and one value of its element type. Order is that of a dictionary.

proc _tuple.indices do return 0..<this.size;

private inline proc combine(param op: string, const a, const b) {
  if op == "+" then return a + b;
  else if op == "-" then return a - b;
  else if op == "*" then return a * b;
  else if op == "/" then return a / b;
  else if op == "%" then return a % b;
  else if op == "**" then return a ** b;
  else if op == "&" then return a & b;
  else if op == "|" then return a | b;
  else if op == "^" then return a ^ b;
  else if op == "<<" then return a << b;
  else if op == ">>" then return a >> b;
  else if op == "+a" then return +a;
  else if op == "-a" then return -a;
  else if op == "~a" then return ~a;
  else return !a;
}

/* Element `i` of an operand, or the operand itself if it is `spread` over all elements. */
private inline proc operand(const x, param i: int, param spread: bool) {
  if spread then return x; else return x(i);
}

private inline proc combineFrom(param i: int, param size: int, param op: string,
                                const a, param spreadA: bool, const b, param spreadB: bool) {
  if i == size - 1 then
    return (combine(op, operand(a, i, spreadA), operand(b, i, spreadB)),);
  else
    return (combine(op, operand(a, i, spreadA), operand(b, i, spreadB)),
            (...combineFrom(i + 1, size, op, a, spreadA, b, spreadB)));
}

/* Whether a result can be filled in place, with no tuple built for each element. */
private proc isVector(type t) param: bool {
  if isHomogeneousTupleType(t) then return isNumericType(t(0));
  else return false;
}

private inline proc pairwise(param op: string, const a, const b) {
  if a.size != b.size then compilerError("tuple operands to ", op, " have different sizes");
  if isVector(a.type) && isVector(b.type) {
    var result: a.size * combine(op, a(0), b(0)).type;
    for param i in 0..<a.size do result(i) = combine(op, a(i), b(i));
    return result;
  } else {
    return combineFrom(0, a.size, op, a, false, b, false);
  }
}

private inline proc withRight(param op: string, const a, const b) {
  if isVector(a.type) {
    var result: a.size * combine(op, a(0), b).type;
    for param i in 0..<a.size do result(i) = combine(op, a(i), b);
    return result;
  } else {
    return combineFrom(0, a.size, op, a, false, b, true);
  }
}

private inline proc withLeft(param op: string, const a, const b) {
  const scalar = a: b(0).type;
  if isVector(b.type) {
    var result: b.size * combine(op, scalar, b(0)).type;
    for param i in 0..<b.size do result(i) = combine(op, scalar, b(i));
    return result;
  } else {
    return combineFrom(0, b.size, op, scalar, true, b, false);
  }
}

private proc spreadsOver(type scalar, type t) param: bool {
  return !isTupleType(scalar) && isHomogeneousTupleType(t) && isCoercible(scalar, t(0));
}

inline operator +(a: _tuple) do return pairwise("+a", a, a);
inline operator -(a: _tuple) do return pairwise("-a", a, a);
inline operator ~(a: _tuple) do return pairwise("~a", a, a);
inline operator !(a: _tuple) do return pairwise("!a", a, a);

inline operator +(a: _tuple, b: _tuple) do return pairwise("+", a, b);
inline operator +(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("+", a, b);
inline operator +(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("+", a, b);

inline operator -(a: _tuple, b: _tuple) do return pairwise("-", a, b);
inline operator -(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("-", a, b);
inline operator -(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("-", a, b);

inline operator *(a: _tuple, b: _tuple) do return pairwise("*", a, b);
inline operator *(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("*", a, b);
inline operator *(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("*", a, b);

inline operator /(a: _tuple, b: _tuple) do return pairwise("/", a, b);
inline operator /(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("/", a, b);
inline operator /(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("/", a, b);

inline operator %(a: _tuple, b: _tuple) do return pairwise("%", a, b);
inline operator %(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("%", a, b);
inline operator %(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("%", a, b);

inline operator **(a: _tuple, b: _tuple) do return pairwise("**", a, b);
inline operator **(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("**", a, b);
inline operator **(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("**", a, b);

inline operator &(a: _tuple, b: _tuple) do return pairwise("&", a, b);
inline operator &(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("&", a, b);
inline operator &(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("&", a, b);

inline operator |(a: _tuple, b: _tuple) do return pairwise("|", a, b);
inline operator |(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("|", a, b);
inline operator |(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("|", a, b);

inline operator ^(a: _tuple, b: _tuple) do return pairwise("^", a, b);
inline operator ^(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("^", a, b);
inline operator ^(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("^", a, b);

inline operator <<(a: _tuple, b: _tuple) do return pairwise("<<", a, b);
inline operator <<(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight("<<", a, b);
inline operator <<(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft("<<", a, b);

inline operator >>(a: _tuple, b: _tuple) do return pairwise(">>", a, b);
inline operator >>(a: _tuple, b: a(0).type) where spreadsOver(b.type, a.type) do return withRight(">>", a, b);
inline operator >>(a, b: _tuple) where spreadsOver(a.type, b.type) do return withLeft(">>", a, b);

inline operator ==(a: _tuple, b: _tuple): bool {
  if a.size != b.size {
    return false;
  } else {
    for param i in 0..<a.size do
      if !chpl_allEqual(a(i), b(i)) then return false;
    return true;
  }
}

inline operator !=(a: _tuple, b: _tuple): bool {
  if a.size != b.size {
    return true;
  } else {
    for param i in 0..<a.size do
      if chpl_anyUnequal(a(i), b(i)) then return true;
    return false;
  }
}

private inline proc precedes(const a, const b, param orEqual: bool): bool {
  if a.size != b.size then compilerError("tuples of different sizes cannot be ordered");
  for param i in 0..<a.size {
    if a(i) < b(i) then return true;
    if a(i) != b(i) then return false;
  }
  return orEqual;
}

inline operator <(a: _tuple, b: _tuple): bool do return precedes(a, b, false);
inline operator <=(a: _tuple, b: _tuple): bool do return precedes(a, b, true);
inline operator >(a: _tuple, b: _tuple): bool do return precedes(b, a, false);
inline operator >=(a: _tuple, b: _tuple): bool do return precedes(b, a, true);
