// The comparators of Sort, Search and Heap, and how any comparator orders two values.
// A comparator has a `key` method, or else `compare`, `keyPart` or both.

interface keyComparator {}
interface relativeComparator {}
interface keyPartComparator {}

/* Whether a key has the part asked for; if not, whether it sorts before or after longer keys. */
enum keyPartStatus { pre = -1, returned = 0, post = 1 }

record defaultComparator: keyPartComparator {
  inline proc compare(const x, const y): int do return if x < y then -1 else if y < x then 1 else 0;

  inline proc keyPart(const elt, i: int) {
    if chpl_isText(elt.type) {
      return if i < elt.numBytes then (keyPartStatus.returned, elt.byte(i))
             else (keyPartStatus.pre, 0: uint(8));
    } else if isHomogeneousTupleType(elt.type) {
      return (if i < elt.size then keyPartStatus.returned else keyPartStatus.pre,
              keyPart(elt(min(i, elt.size - 1)), 0)(1));
    } else {
      const status = if i == 0 then keyPartStatus.returned else keyPartStatus.pre;
      if isIntegralType(elt.type) then return (status, elt);
      else if isRealType(elt.type) || isImagType(elt.type) then return (status, orderedPart(elt));
      else compilerError("the default comparator has no keyPart() for type '", elt.type: string, "'");
    }
  }
}

record reverseComparator: keyPartComparator {
  var comparator;

  proc init() {
    this.comparator = new defaultComparator();
  }

  proc init(comparator) {
    this.comparator = comparator;
  }

  proc init(type comparator) {
    this.comparator = chpl_comparatorOf(comparator);
  }

  inline proc compare(const x, const y): int do
    return if chpl_precedes(y, x, comparator) then -1 else chpl_precedes(x, y, comparator): int;

  inline proc keyPart(const elt, i: int) {
    const (status, part) = chpl_keyPart(elt, i, comparator);
    return (if status: int < 0 then keyPartStatus.post
            else if status: int > 0 then keyPartStatus.pre else keyPartStatus.returned, ~part);
  }
}

/* A comparator of type `t`, which may be `reverseComparator` with or without what it reverses. */
proc chpl_comparatorOf(type t) {
  if isGenericType(t) {
    return new t();
  } else {
    var comparator: t;
    return comparator;
  }
}

// Their names before Chapel 2.2.
type DefaultComparator = defaultComparator;
type ReverseComparator = reverseComparator(?);

private proc isReverse(comparator) param: bool do return isSubtype(comparator.type, reverseComparator(?));
private proc hasKey(comparator, const x) param: bool do return __primitive("canCallMethod", comparator, "key", x);

private proc hasCompare(comparator, const x) param: bool do
  return __primitive("canCallMethod", comparator, "compare", x, x);

private proc hasKeyPart(comparator, const x) param: bool do
  return __primitive("canCallMethod", comparator, "keyPart", x, 0);

inline proc chpl_keyPart(const x, i: int, comparator) {
  if hasKey(comparator, x) then return (new defaultComparator()).keyPart(comparator.key(x), i);
  else return comparator.keyPart(x, i);
}

/* Whether `a` comes strictly before `b`. */
inline proc chpl_precedes(const a, const b, comparator): bool {
  if comparator.type == defaultComparator {
    return isLess(a, b);
  } else if isReverse(comparator) {
    return chpl_precedes(b, a, comparator.comparator);
  } else if hasKey(comparator, a) {
    if hasCompare(comparator, a) || hasKeyPart(comparator, a) then
      compilerError("the comparator '", comparator.type: string,
                    "' has a key() method, so it cannot also have compare() or keyPart()");
    return isLess(comparator.key(a), comparator.key(b));
  } else if hasCompare(comparator, a) {
    const order = comparator.compare(a, b);
    if !isIntType(order.type) && !isRealType(order.type) then
      compilerError("the compare() method of '", comparator.type: string,
                    "' must return a signed number, not '", order.type: string, "'");
    return order < 0;
  } else if hasKeyPart(comparator, a) {
    return precedesByParts(a, b, comparator);
  } else {
    compilerError("the comparator '", comparator.type: string,
                  "' needs a key(), compare() or keyPart() method for values of type '", a.type: string, "'");
  }
}

private inline proc isLess(const a, const b): bool {
  if isArrayType(a.type) || !__primitive("canCall", "<", a, b) then
    compilerError("values of type '", a.type: string, "' cannot be ordered with '<'; pass a comparator");
  return a < b;
}

private proc precedesByParts(const a, const b, comparator): bool {
  var i = 0;
  while true {
    const (aStatus, aPart) = comparator.keyPart(a, i), (bStatus, bPart) = comparator.keyPart(b, i);
    if aStatus: int != 0 || bStatus: int != 0 then return aStatus: int < bStatus: int;
    if aPart != bPart then return aPart < bPart;
    i += 1;
  }
  return false;
}

// Orders that one unsigned integer decides, which need no comparisons

private proc isOrderedNumber(type t) param: bool do return isIntegralType(t) || isRealType(t);

/* Bits that compare, unsigned, as the number does. */
inline proc chpl_orderedBits(x): uint {
  param signBit = 1: uint << 63;
  if isRealType(x.type) {
    // The two zeros are equal, and a stable sort must leave them in their order.
    const bits = if x == 0 then 0 else __primitive("bitcast", int, x: real);
    return bits: uint ^ ((bits >> 63): uint | signBit);
  } else if isIntType(x.type) {
    return x: int: uint ^ signBit;
  } else {
    return x: uint;
  }
}

/* The same for a real or an imaginary number, in as many bits as that has. */
private inline proc orderedPart(x) {
  if numBits(x.type) == 64 {
    return chpl_orderedBits(x: real);
  } else {
    const bits = if x: real == 0 then 0: int(32) else __primitive("bitcast", int(32), x: real(32));
    return bits: uint(32) ^ ((bits >> 31): uint(32) | 0x8000_0000: uint(32));
  }
}

proc chpl_hasRadixKey(const x, comparator) param: bool {
  if comparator.type == defaultComparator then return isOrderedNumber(x.type);
  else if isReverse(comparator) then return chpl_hasRadixKey(x, comparator.comparator);
  else if hasKey(comparator, x) then return isOrderedNumber(comparator.key(x).type);
  else return false;
}

inline proc chpl_radixKey(const x, comparator): uint {
  if comparator.type == defaultComparator then return chpl_orderedBits(x);
  else if isReverse(comparator) then return ~chpl_radixKey(x, comparator.comparator);
  else return chpl_orderedBits(comparator.key(x));
}
