// A growing buffer in which one call gathers its output, and the default forms of numbers.
// Sending the buffer in one piece is what keeps the lines of different tasks apart.

param chpl_stdout = 1;
param chpl_stderr = 2;

// Styles of `putDigits`, as the letters of C's conversions.
param chpl_generalStyle = 0x67;
param chpl_exponentStyle = 0x65;
param chpl_fixedStyle = 0x66;

private param point = 0x2e;
private param zero = 0x30;

@noCopy
record chpl_text {
  var buffer: chpl_ptr(uint(8));
  var length: int;
  var capacity: int;
  /* How many calls of a `fileWriter` are under way, and the error that the innermost will throw. */
  var depth: int(32);
  var error: chpl_ptr(void);

  proc deinit() {
    chpl_free(buffer: chpl_ptr(void));
  }

  /* Makes room for `count` more bytes and says where they go. */
  proc ref reserve(count: int): chpl_ptr(uint(8)) {
    if length + count > capacity {
      capacity = 2 * length + count + 64;
      buffer = chpl_realloc(buffer: chpl_ptr(void), capacity: uint, __primitive("site")): chpl_ptr(uint(8));
    }
    return buffer + length;
  }

  proc ref putRaw(source: chpl_ptr(uint(8)), count: int) {
    const target = this.reserve(count);
    // A bulk copy is a call into the engine, which a lone separator is not worth.
    if count == 1 then target[0] = source[0];
    else __primitive("copy", target, source, count);
    length += count;
  }

  proc ref put(s: string) {
    this.putRaw(s.buffer, s.length: int);
  }

  inline proc ref putSpan(span: chpl_textSpan) {
    this.putRaw(span.start, span.size);
  }

  proc ref putByte(value: int) {
    const target = this.reserve(1);
    target[0] = value: uint(8);
    length += 1;
  }

  proc ref putCodepoint(codepoint: int) {
    const count = chpl_encodedSize(codepoint);
    if count == 1 {
      this.putByte(codepoint);
      return;
    }
    this.putByte((0xf00 >> count) | (codepoint >> (6 * (count - 1))));
    for k in 2..count do this.putByte(0x80 | ((codepoint >> (6 * (count - k))) & 0x3f));
  }

  /* Puts `count` copies of a byte at `position`, moving what follows. */
  proc ref insert(position: int, value: int, count: int) {
    if count <= 0 then return;
    this.reserve(count);
    __primitive("copy", buffer + (position + count), buffer + position, length - position);
    for i in position..<position + count do buffer[i] = value: uint(8);
    length += count;
  }

  /* What was put since `length` was `first`; good until the next change. */
  inline proc since(first: int): chpl_textSpan do return new chpl_textSpan(buffer + first, length - first);

  proc ref putSite(site: uint(32)) {
    const count = chpl_formatSite(site, this.reserve(4200));
    length += count: int;
  }

  proc ref putInt(value: int) {
    const count = chpl_formatInt(this.reserve(24), value);
    length += count: int;
  }

  proc ref putUint(value: uint) {
    const count = chpl_formatUint(this.reserve(24), value);
    length += count: int;
  }

  proc ref putDigits(value: real, style: int, precision: int) {
    const count = chpl_formatReal(this.reserve(330 + precision), value, style: int(32), precision: int(32));
    length += count: int;
  }

  /* Six significant digits. Unlike C's %g, Chapel turns to an exponent from 1e+05 on. */
  proc ref putSixDigits(value: real) {
    const magnitude = __primitive("abs", value);
    if !(magnitude >= 1e5 && magnitude < 1e6) {
      this.putDigits(value, chpl_generalStyle, 6);
      return;
    }
    this.putDigits(value, chpl_exponentStyle, 5);
    const exponent = length - 4;
    var end = exponent;
    while buffer[end - 1] == zero do end -= 1;
    if buffer[end - 1] == point then end -= 1;
    __primitive("copy", buffer + end, buffer + exponent, 4);
    length = end + 4;
  }

  /* Adds ".0" if the number put since `first` would read as an integer. */
  proc ref ensurePoint(first: int) {
    for i in first..<length do
      if buffer[i] == point || buffer[i] > zero + 9 then return;
    this.put(".0");
  }

  proc ref putReal(value: real) {
    const first = length;
    this.putSixDigits(value);
    this.ensurePoint(first);
  }

  proc ref putComplex(re: real, im: real) {
    if re != re || im != im {
      this.put("nan");
      return;
    }
    this.putReal(re);
    if signbit(im) then this.put(" - "); else this.put(" + ");
    this.putReal(__primitive("abs", im));
    this.put("i");
  }

  /* Keeps an error of a `serialize` method for the writer to throw. A plain `writeln` halts on it. */
  proc ref noteError(in thrown: owned Error) {
    if depth == 0 then chpl_uncaught(owned.release(thrown)!);
    else if error == nil then error = owned.release(thrown): chpl_ptr(void);
  }

  proc send(descriptor: int) {
    chpl_write(descriptor: int(32), buffer, length: uint(32));
  }

  /* Reports the text as an error and ends every task. */
  proc fail() {
    chpl_fail(__primitive("site"), buffer, length: uint(32));
    __primitive("trap");
  }

  /* A copy of the text as a `string` or `bytes`. */
  proc toValue(type t): t do return chpl_copySpan(t, this.since(0));
}
