// What a kernel tells the benchmark script.
use IO;

/* Processor use is measured from here to the report. */
proc announce() {
  writeln("started");
  stdout.flush();
}

proc report(result, seconds: real) {
  writef("result %.16er\nseconds %.9dr\n", result: real, seconds);
}
