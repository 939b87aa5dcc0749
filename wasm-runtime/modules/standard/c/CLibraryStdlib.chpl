// stdlib.h, except for its random numbers.

private use CTypes;
private use CLibraryString, OSEnvironment;

private type chars = chpl_ptr(uint(8));

param C_EXIT_SUCCESS = 0: c_int, C_EXIT_FAILURE = 1: c_int;

inline proc C_exit(status) do exit(status: int);
inline proc C__exit(status) do exit(status: int);
inline proc C_abort() do chpl_failWith("abort() was called");
inline proc C_assert(test) do assert(test: bool);

inline proc C_abs(x) do return abs(x: c_int);
inline proc C_labs(x) do return abs(x: c_long);
inline proc C_llabs(x) do return abs(x: c_longlong);

// Memory

inline proc C_malloc(size) do return allocate(uint(8), size: c_size_t);
inline proc C_aligned_alloc(alignment, size) do return allocate(uint(8), size: c_size_t, false, alignment: c_size_t);
inline proc C_calloc(count, size) do return chpl_allocateBytes(count: int, size: int, isZeroed = true);
inline proc C_realloc(block, size) do return chpl_reallocate(block: chars, size: int);
inline proc C_free(block) do chpl_free(block: chars);

proc C_posix_memalign(result, alignment, size): c_int {
  (result: c_ptr(c_ptr(void)))[0] = C_aligned_alloc(alignment, size);
  return 0;
}

// Numbers from text

private proc skipSpace(in at: chars): chars {
  while C_isspace(at[0]) do at += 1;
  return at;
}

private proc skipSign(at: chars): chars do
  return if at[0] == "+".toByte() || at[0] == "-".toByte() then at + 1 else at;

private proc skipDigits(in at: chars, base: int): chars {
  while chpl_digitValue(at[0]) < base do at += 1;
  return at;
}

private proc startsWith(at: chars, word: string): bool do return C_strncasecmp(at, word.buffer, word.size) == 0;

private proc noteEnd(end: chpl_ptr(chars), at: chars) {
  if end != nil then end[0] = at;
}

/* Too large a number gives the type's limit. */
private proc readInteger(start: chars, end: chpl_ptr(chars), in base: int, isSigned: bool): uint {
  const sign = skipSpace(start);
  var digits = skipSign(sign);
  if (base == 0 || base == 16) && startsWith(digits, "0x") && C_isxdigit(digits[2]) {
    base = 16;
    digits += 2;
  } else if base == 0 {
    base = if startsWith(digits, "0") then 8 else 10;
  }
  const after = if base < 2 || base > 36 then digits else skipDigits(digits, base);
  noteEnd(end, if after == digits then start else after);

  const isNegative = startsWith(sign, "-");
  const limit = if isSigned then max(int): uint + isNegative: uint else max(uint);
  var magnitude = 0: uint;
  for i in 0..<after: int - digits: int {
    const digit = chpl_digitValue(digits[i]): uint;
    if magnitude > (limit - digit) / base: uint then return limit;
    magnitude = magnitude * base: uint + digit;
  }
  return if isNegative then ~magnitude + 1 else magnitude;
}

/* The end of the digits, point and exponent that start here; `start` if there is no digit. */
private proc skipReal(start: chars, base: int, exponentMark: string): chars {
  const point = skipDigits(start, base);
  const after = if startsWith(point, ".") then skipDigits(point + 1, base) else point;
  if point == start && after: int - point: int <= 1 then return start;
  if !startsWith(after, exponentMark) then return after;
  const exponent = skipSign(after + 1);
  return if C_isdigit(exponent[0]) then skipDigits(exponent, 10) else after;
}

private proc readReal(start: chars, end: chpl_ptr(chars)): real {
  const sign = skipSpace(start), digits = skipSign(sign);
  var after = skipReal(digits, 10, "e");
  if startsWith(digits, "infinity") then after = digits + 8;
  else if startsWith(digits, "inf") || startsWith(digits, "nan") then after = digits + 3;
  else if startsWith(digits, "0x") && skipReal(digits + 2, 16, "p") != digits + 2 then
    after = skipReal(digits + 2, 16, "p");
  noteEnd(end, if after == digits then start else after);
  var value = 0.0;
  if after != digits then chpl_parseReal(sign, (after: int - sign: int): uint(32), __primitive("address", value));
  return value;
}

inline proc C_strtol(s, end, base) do return readInteger(s: chars, end: chpl_ptr(chars), base: int, true): c_long;
inline proc C_strtoul(s, end, base) do return readInteger(s: chars, end: chpl_ptr(chars), base: int, false);
inline proc C_strtoll(s, end, base) do return C_strtol(s, end, base);
inline proc C_strtoull(s, end, base) do return C_strtoul(s, end, base);
inline proc C_strtod(s, end) do return readReal(s: chars, end: chpl_ptr(chars));
inline proc C_strtof(s, end) do return C_strtod(s, end): c_float;
inline proc C_atoi(s) do return C_atol(s): c_int;
inline proc C_atol(s) do return C_strtol(s, nil, 10);
inline proc C_atoll(s) do return C_atol(s);
inline proc C_atof(s) do return C_strtod(s, nil);

// Sorting and searching

/* By merging, as glibc's is, so equal elements keep their order. */
private proc mergeSort(start: chars, spare: chars, count: int, size: int, order: c_fn_ptr): void {
  if count < 2 then return;
  const middle = start + count / 2 * size, end = start + count * size;
  mergeSort(start, spare, count / 2, size, order);
  mergeSort(middle, spare, count - count / 2, size, order);
  var left = start, right = middle, merged = 0;
  while left != middle {
    ref source = if right == end || order.chpl_compare(left, right) <= 0 then left else right;
    C_memcpy(spare + merged, source, size);
    source += size;
    merged += size;
  }
  C_memcpy(start, spare, merged);
}

proc C_qsort(start, count, size, order: c_fn_ptr) {
  const spare = C_calloc(count, size): chars;
  mergeSort(start: chars, spare, count: int, size: int, order);
  C_free(spare);
}

proc C_bsearch(key, start, count, size, order: c_fn_ptr): chars {
  var low = 0, high = count: int;
  while low < high {
    const middle = (low + high) / 2, element = start: chars + middle * size: int;
    const verdict = order.chpl_compare(key: chars, element);
    if verdict == 0 then return element;
    if verdict < 0 then high = middle; else low = middle + 1;
  }
  return nil;
}

// The environment

inline proc C_getenv(name): chars do return findVariable(chpl_cText(name));

proc C_setenv(name, value, overwrite): c_int {
  if overwrite == 0 && C_getenv(name) != nil then return 0;
  return (if setVariable(chpl_cText(name), value: chars) then 0 else -1): c_int;
}

proc C_unsetenv(name): c_int do return (if setVariable(chpl_cText(name), nil) then 0 else -1): c_int;
