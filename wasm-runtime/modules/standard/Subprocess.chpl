// A WebAssembly program cannot start another. Programs that mention this module compile, and every launch fails.
// `spawn` is not declared to throw, so as in native Chapel the error comes from the first use of its result.

private import IO.{fileReader, fileWriter}, OS.{SystemError, chpl_fileError}, OS.POSIX.ENOTSUP;

enum pipeStyle { forward, close, pipe, stdout, bufferAll }

/* What the copies of a `subprocess` share. */
private class failedLaunch {
  const command: string;
  var isReported: bool;

  proc error(): owned SystemError {
    isReported = true;
    return chpl_fileError(ENOTSUP, "when launching '" + command + "'",
                          "a WebAssembly program cannot start another program");
  }

  /* A program that never asks how the launch went must not carry on as if it had worked. */
  proc deinit() {
    if !isReported then halt(this.error().message());
  }
}

@visibleDeinit
record subprocess {
  param locking: bool;
  var pid: int;
  /* It stays true, so that a loop that waits for the end reaches `poll`. */
  var running: bool;
  var chpl_launch: shared failedLaunch?;

  proc chpl_error(): owned SystemError {
    return if chpl_launch == nil then chpl_fileError(ENOTSUP, "no subprocess was launched") else chpl_launch!.error();
  }

  proc exitCode: int do halt(this.chpl_error().message());

  proc stdin: fileWriter(locking) throws do throw this.chpl_error();
  proc stdout: fileReader(locking) throws do throw this.chpl_error();
  proc stderr: fileReader(locking) throws do throw this.chpl_error();

  proc ref poll() throws do throw this.chpl_error();
  proc ref wait(buffer: bool = true) throws do throw this.chpl_error();
  proc ref communicate() throws do throw this.chpl_error();
  proc ref close() throws do throw this.chpl_error();

  proc sendPosixSignal(signal: int) throws do throw this.chpl_error();
  proc abort() throws do throw this.chpl_error();
  proc alarm() throws do throw this.chpl_error();
  proc kill() throws do throw this.chpl_error();
  proc terminate() throws do throw this.chpl_error();
}

private proc noVariables() {
  var variables: [1..0] string;
  return variables;
}

proc spawn(args: [] string, env: [] string = noVariables(), executable: string = "", stdin: ?t = pipeStyle.forward,
           stdout: ?u = pipeStyle.forward, stderr: ?v = pipeStyle.forward, param locking: bool = true) {
  return new subprocess(locking, pid = -1, running = true, new shared failedLaunch(" ".join(args)));
}

proc spawnshell(command: string, env: [] string = noVariables(), stdin: ?t = pipeStyle.forward,
                stdout: ?u = pipeStyle.forward,
                stderr: ?v = pipeStyle.forward, executable: string = "/bin/sh", shellarg: string = "-c",
                param locking: bool = true) {
  return spawn([command], locking = locking);
}
