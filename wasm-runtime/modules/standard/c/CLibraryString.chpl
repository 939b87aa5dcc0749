// string.h, strings.h and ctype.h, in the C locale.

private use CTypes;

private type chars = chpl_ptr(uint(8));

/* The text that a C pointer starts. */
inline proc chpl_cText(pointer): chpl_textSpan do return chpl_spanOfCString(pointer: chars);

private proc prefix(start: chars, limit: uint): chpl_textSpan {
  var size = 0;
  while size: uint < limit && start[size] != 0 do size += 1;
  return new chpl_textSpan(start, size);
}

/* The address of a match, or nil if the position is outside the text. */
private proc addressIn(text: chpl_textSpan, position: int): chars do
  return if position >= 0 && position < text.size then text.start + position else nil: chars;

private inline proc withZero(text: chpl_textSpan) do return text.part(0, text.size + 1);

proc chpl_storeCText(target: chars, text: chpl_textSpan): chars {
  __primitive("copy", target, text.start, text.size);
  target[text.size] = 0;
  return target;
}

inline proc C_memmove(target, source, size): chars {
  __primitive("copy", target: chars, source: chars, size: uint);
  return target: chars;
}

inline proc C_memcpy(target, source, size) do return C_memmove(target, source, size);

proc C_memset(target, value, size): chars {
  const start = target: chars;
  for i in 0..<size: int do start[i] = value: uint(8);
  return start;
}

inline proc C_bzero(target, size) do C_memset(target, 0, size);
inline proc C_memcmp(a, b, size) do return chpl_compareBytes(a: chars, b: chars, size: uint(32));

proc C_memchr(start, value, size): chars {
  const text = new chpl_textSpan(start: chars, size: int);
  return addressIn(text, text.findByte(value: uint(8)));
}

inline proc C_strlen(s) do return chpl_cText(s).size;
inline proc C_strnlen(s, limit) do return prefix(s: chars, limit: uint).size;

inline proc C_strcpy(target, source) do return chpl_storeCText(target: chars, chpl_cText(source));
inline proc C_strcat(target, source) do return C_strncat(target, source, max(uint));

proc C_strncat(target, source, limit): chars {
  chpl_storeCText(target: chars + C_strlen(target), prefix(source: chars, limit: uint));
  return target: chars;
}

proc C_strncpy(target, source, size): chars {
  const count = C_strnlen(source, size);
  C_memset(target: chars + count, 0, size: int - count);
  return C_memmove(target, source, count);
}

inline proc C_strdup(s) do return C_strndup(s, max(uint));

proc C_strndup(s, limit): chars {
  const text = prefix(s: chars, limit: uint);
  return chpl_storeCText(chpl_allocate(uint(8), text.size + 1), text);
}

private proc compare(a: chars, b: chars, limit: uint, ignoresCase: bool): int {
  for i in 0..<limit {
    const difference = if ignoresCase then C_tolower(a[i]) - C_tolower(b[i]) else a[i]: int - b[i]: int;
    if difference != 0 || a[i] == 0 then return difference;
  }
  return 0;
}

inline proc C_strcmp(a, b) do return C_strncmp(a, b, max(uint));
inline proc C_strncmp(a, b, limit) do return compare(a: chars, b: chars, limit: uint, false);
inline proc C_strcasecmp(a, b) do return C_strncasecmp(a, b, max(uint));
inline proc C_strncasecmp(a, b, limit) do return compare(a: chars, b: chars, limit: uint, true);

inline proc C_strchr(s, c) do return C_memchr(s, c, C_strlen(s) + 1);

proc C_strrchr(s, c): chars {
  const text = withZero(chpl_cText(s));
  var wanted = c: uint(8);
  return addressIn(text, text.findLast(new chpl_textSpan(__primitive("address", wanted), 1)));
}

proc C_strstr(s, part): chars {
  const text = withZero(chpl_cText(s)), pattern = chpl_cText(part);
  return addressIn(text, if pattern.size == 0 then 0 else text.find(pattern, 0));
}

/* How many characters at the start are among the choices, or are not. */
private proc runLength(start: chars, choices: chpl_textSpan, areAmong: bool): int {
  var size = 0;
  while start[size] != 0 && (choices.findByte(start[size]) < choices.size) == areAmong do size += 1;
  return size;
}

inline proc C_strspn(s, choices) do return runLength(s: chars, chpl_cText(choices), true);
inline proc C_strcspn(s, choices) do return runLength(s: chars, chpl_cText(choices), false);
inline proc C_strpbrk(s, choices) do return addressIn(chpl_cText(s), C_strcspn(s, choices));

private proc nextToken(ref rest: chars, separators: chars): chars {
  if rest == nil then return nil;
  const token = rest + C_strspn(rest, separators);
  const end = token + C_strcspn(token, separators);
  rest = if end[0] == 0 then end else end + 1;
  end[0] = 0;
  return if token == end then nil: chars else token;
}

proc C_strtok_r(s, separators, state): chars {
  ref rest = (state: chpl_ptr(chars))[0];
  if s != nil then rest = s: chars;
  return nextToken(rest, separators: chars);
}

private var afterLastToken: chars;

inline proc C_strtok(s, separators) do return C_strtok_r(s, separators, __primitive("address", afterLastToken));

private inline proc isBetween(c, param low: string, param high: string): bool do
  return c: int >= low.toByte() && c: int <= high.toByte();

inline proc C_isdigit(c) do return isBetween(c, "0", "9");
inline proc C_islower(c) do return isBetween(c, "a", "z");
inline proc C_isupper(c) do return isBetween(c, "A", "Z");
inline proc C_isalpha(c) do return C_islower(c) || C_isupper(c);
inline proc C_isalnum(c) do return C_isalpha(c) || C_isdigit(c);
inline proc C_isxdigit(c) do return C_isdigit(c) || isBetween(C_tolower(c), "a", "f");
inline proc C_isspace(c) do return chpl_isAsciiSpace(c: int);
inline proc C_isblank(c) do return c == " ".toByte() || c == "\t".toByte();
inline proc C_isprint(c) do return isBetween(c, " ", "~");
inline proc C_isgraph(c) do return isBetween(c, "!", "~");
inline proc C_ispunct(c) do return C_isgraph(c) && !C_isalnum(c);
inline proc C_isascii(c) do return isBetween(c, "\x00", "\x7f");
inline proc C_iscntrl(c) do return C_isascii(c) && !C_isprint(c);
inline proc C_tolower(c) do return if C_isupper(c) then c: int + 0x20 else c: int;
inline proc C_toupper(c) do return if C_islower(c) then c: int - 0x20 else c: int;
