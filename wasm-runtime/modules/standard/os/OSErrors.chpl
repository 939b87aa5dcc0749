// The errors of input and output.

private use OSErrorNumbers;

type errorCode = int(32);

proc errorToString(error: errorCode): string do return chpl_errorText(error);

private proc withDetails(summary: string, details: string): string {
  return if details.isEmpty() then summary else summary + " (" + details + ")";
}

private proc fileErrorText(err: errorCode): string {
  return if err == ENOTSUP then "Operation not supported"
         else if err == EILSEQ then "Invalid or incomplete multibyte or wide character"
         else if err == ERANGE then "Numerical result out of range"
         else chpl_describeErrno(err);
}

class SystemError: Error {
  var err: errorCode;
  var details: string;
  /* Narrows down what `err` means here. */
  var chpl_reason: string;
  var chpl_summary: string;

  proc init(err: errorCode, details: string = "") {
    this.init(err, details, chpl_isOfFile = true);
    chpl_summary = errorToString(err);
  }

  /* The errors of files come this way, so that a program that only opens files does without the other texts. */
  proc init(err: errorCode, details: string, param chpl_isOfFile: bool) {
    this.err = err;
    this.details = details;
  }

  override proc message(): string {
    return describe(if chpl_summary.isEmpty() then fileErrorText(err) else chpl_summary, chpl_reason, details);
  }
}

class BlockingIoError: SystemError {
  proc init(details: string = "", err: errorCode = EWOULDBLOCK) do super.init(err, details);
}

class ChildProcessError: SystemError {
  proc init(details: string = "", err: errorCode = ECHILD) do super.init(err, details);
}

class ConnectionError: SystemError {
  proc init(err: errorCode, details: string = "") do super.init(err, details);
  proc init(err: errorCode, details: string, param chpl_isOfFile: bool) do super.init(err, details, true);
}

class BrokenPipeError: ConnectionError {
  proc init(details: string = "", err: errorCode = EPIPE) do super.init(err, details, true);
}

class ConnectionAbortedError: ConnectionError {
  proc init(details: string = "", err: errorCode = ECONNABORTED) do super.init(err, details);
}

class ConnectionRefusedError: ConnectionError {
  proc init(details: string = "", err: errorCode = ECONNREFUSED) do super.init(err, details);
}

class ConnectionResetError: ConnectionError {
  proc init(details: string = "", err: errorCode = ECONNRESET) do super.init(err, details);
}

class FileExistsError: SystemError {
  proc init(details: string = "", err: errorCode = EEXIST) do super.init(err, details, true);
}

class FileNotFoundError: SystemError {
  proc init(details: string = "", err: errorCode = ENOENT) do super.init(err, details, true);
}

class InterruptedError: SystemError {
  proc init(details: string = "", err: errorCode = EINTR) do super.init(err, details);
}

class IsADirectoryError: SystemError {
  proc init(details: string = "", err: errorCode = EISDIR) do super.init(err, details, true);
}

class NotADirectoryError: SystemError {
  proc init(details: string = "", err: errorCode = ENOTDIR) do super.init(err, details, true);
}

class PermissionError: SystemError {
  proc init(details: string = "", err: errorCode = EPERM) do super.init(err, details, true);
}

class ProcessLookupError: SystemError {
  proc init(details: string = "", err: errorCode = ESRCH) do super.init(err, details);
}

class TimeoutError: SystemError {
  proc init(details: string = "", err: errorCode = ETIMEDOUT) do super.init(err, details);
}

class IoError: SystemError {
  proc init(err: errorCode = EIO, details: string = "") do super.init(err, details, true);
}

/* The error of the class that `err` belongs to. */
proc createSystemError(err: errorCode, details: string = ""): owned SystemError {
  select err {
    when EAGAIN, EALREADY, EINPROGRESS do return new owned BlockingIoError(details, err);
    when ECHILD do return new owned ChildProcessError(details, err);
    when ECONNABORTED do return new owned ConnectionAbortedError(details, err);
    when ECONNREFUSED do return new owned ConnectionRefusedError(details, err);
    when ECONNRESET do return new owned ConnectionResetError(details, err);
    when EINTR do return new owned InterruptedError(details, err);
    when ESRCH do return new owned ProcessLookupError(details, err);
    when ETIMEDOUT do return new owned TimeoutError(details, err);
    otherwise {
      var error = classify(err, details);
      error.chpl_summary = errorToString(err);
      return error;
    }
  }
}

/* Only the classes that a file can give, since each class that is made adds to the program. */
proc chpl_fileError(err: int, details: string, reason: string = ""): owned SystemError {
  const code = err: errorCode;
  var error = classify(code, details);
  error.chpl_reason = reason;
  return error;
}

private proc classify(err: errorCode, details: string): owned SystemError {
  select err {
    when EPIPE do return new owned BrokenPipeError(details, err);
    when EEXIST do return new owned FileExistsError(details, err);
    when ENOENT do return new owned FileNotFoundError(details, err);
    when EISDIR do return new owned IsADirectoryError(details, err);
    when ENOTDIR do return new owned NotADirectoryError(details, err);
    when EACCES, EPERM, chpl_outsideFolders do return new owned PermissionError(details, err);
    when EIO do return new owned IoError(err, details);
    otherwise do return new owned SystemError(err, details, true);
  }
}

private proc describe(summary: string, reason: string, details: string): string {
  return withDetails(if reason.isEmpty() then summary else summary + ": " + reason, details);
}

class EofError: Error {
  proc init(details: string = "", err_msg: string = "") do super.init(describe("end of file", err_msg, details));
}

class UnexpectedEofError: Error {
  proc init(details: string = "", err_msg: string = "") {
    super.init(describe("short read or write", err_msg, details));
  }
}

class BadFormatError: Error {
  proc init(details: string = "", err_msg: string = "") do super.init(describe("bad format", err_msg, details));
}

class InsufficientCapacityError: Error {
  proc init(details: string = "") do super.init(withDetails("insufficient capacity", details));
}
