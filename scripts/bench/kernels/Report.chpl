// The two lines that every kernel and twin ends with.

proc report(result, seconds: real) {
  writef("result %.16er\nseconds %.9dr\n", result: real, seconds);
}
