// Ending a program early, and the checks that compiled code fails through.
// Every report names the line of the user's program that led here.

/* Reports `message` as an error and ends every task. */
proc chpl_failWith(message: string) {
  chpl_fail(__primitive("site"), message.buffer, message.length: uint(32));
  __primitive("trap");
}

proc halt() {
  chpl_failWith("halt reached");
  __primitive("trap");
}

proc halt(const args...?n) {
  var text: chpl_text;
  text.put("halt reached - ");
  for param i in 0..<n do text.putValue(args(i));
  text.fail();
  __primitive("trap");
}

proc assert(test: bool) {
  if !test then chpl_failWith("assert failed");
}

proc assert(test: bool, const args...?n) {
  if test then return;
  var text: chpl_text;
  text.put("assert failed - ");
  for param i in 0..<n do text.putValue(args(i));
  text.fail();
}

proc warning(const args...?n) {
  var text: chpl_text;
  text.putSite(__primitive("site"));
  text.put(": warning: ");
  for param i in 0..<n do text.putValue(args(i));
  text.put("\n");
  text.send(chpl_stderr);
}

proc exit(status: int = 0) {
  chpl_exit((status & 0xff): int(32));
  __primitive("trap");
}

inline proc chpl_exit(status: int(64)) {
  chpl_exit(status: int(32));
}

proc compilerAssert(param test: bool) {
  if !test then compilerError("assert failed");
}

proc compilerAssert(param test: bool, param depth: int) {
  if !test then compilerError("assert failed", depth);
}

proc compilerAssert(param test: bool, param first: string) {
  if !test then compilerError("assert failed - ", first);
}

proc compilerAssert(param test: bool, param first: string, param rest...) {
  if !test then compilerError("assert failed - ", first, (...rest));
}

proc chpl_divideByZero(modulus: bool) {
  if modulus then chpl_failWith("halt reached - Attempt to compute a modulus by zero");
  else chpl_failWith("halt reached - Attempt to divide by zero");
}

proc chpl_shiftError(value, count) {
  const why = if count < 0 then "less than 0" else ">= the bitwidth of " + value.type: string;
  halt("Cannot bitshift ", value, " by ", count, " because ", count, " is ", why);
}

proc chpl_nilDereference() {
  chpl_failWith("halt reached - argument to ! is nil");
}

proc chpl_notOnGpu() {
  halt("assertOnGpu() failed");
}

proc chpl_movedFrom(name: string) {
  halt("the non-nilable '", name, "' is used after it gave up its object");
}

proc chpl_nilProcedure() {
  chpl_failWith("halt reached - a procedure variable is called before it is set");
}

proc chpl_tupleIndexError(i: int, size: int) {
  var text: chpl_text;
  text.put("halt reached - tuple index out of bounds: ");
  text.putInt(i);
  text.put(" is not in 0..");
  text.putInt(size - 1);
  text.fail();
}

/* `tag` is one more than the position of the active field among `fields`. */
proc chpl_unionAccessError(wanted: string, tag: int, fields: _tuple) {
  const active = if tag == 0 then "no field" else "'" + fields(tag - 1) + "'";
  halt("illegal union access: attempted to access field '", wanted, "' but ", active, " is currently active");
}

proc chpl_unequalZip() {
  chpl_failWith("zippered iterations have non-equal lengths");
}
