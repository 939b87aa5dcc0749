// The errors of input and output. Error numbers are WASI's, so compare them by name.

module POSIX {
  param EACCES: int(32) = 2;
  param EAGAIN: int(32) = 6;
  param EALREADY: int(32) = 7;
  param EBADF: int(32) = 8;
  param ECHILD: int(32) = 12;
  param ECONNABORTED: int(32) = 13;
  param ECONNREFUSED: int(32) = 14;
  param ECONNRESET: int(32) = 15;
  param EEXIST: int(32) = 20;
  param EILSEQ: int(32) = 25;
  param EINPROGRESS: int(32) = 26;
  param EINTR: int(32) = 27;
  param EINVAL: int(32) = 28;
  param EIO: int(32) = 29;
  param EISDIR: int(32) = 31;
  param ELOOP: int(32) = 32;
  param ENAMETOOLONG: int(32) = 37;
  param ENOENT: int(32) = 44;
  param ENOSPC: int(32) = 51;
  param ENOTDIR: int(32) = 54;
  param ENOTEMPTY: int(32) = 55;
  param ENOTSUP: int(32) = 58;
  param EPERM: int(32) = 63;
  param EPIPE: int(32) = 64;
  param ERANGE: int(32) = 68;
  param ESPIPE: int(32) = 70;
  param ESRCH: int(32) = 71;
  param ETIMEDOUT: int(32) = 73;
  param EWOULDBLOCK = EAGAIN;
}

private use POSIX;

type errorCode = int(32);

proc errorToString(error: errorCode): string {
  select error {
    when 0 do return "No error";
    when EILSEQ do return "Invalid or incomplete multibyte or wide character";
    when ENOTSUP do return "Operation not supported";
    when ERANGE do return "Numerical result out of range";
    otherwise do return chpl_describeErrno(error);
  }
}

private proc withDetails(summary: string, details: string): string {
  return if details.isEmpty() then summary else summary + " (" + details + ")";
}

class SystemError: Error {
  var err: errorCode;
  var details: string;
  /* Narrows down what `err` means here. */
  var chpl_reason: string;

  proc init(err: errorCode, details: string = "") {
    this.err = err;
    this.details = details;
  }

  override proc message(): string {
    return withDetails(errorToString(err) + (if chpl_reason.isEmpty() then "" else ": " + chpl_reason), details);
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
}

class BrokenPipeError: ConnectionError {
  proc init(details: string = "", err: errorCode = EPIPE) do super.init(err, details);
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
  proc init(details: string = "", err: errorCode = EEXIST) do super.init(err, details);
}

class FileNotFoundError: SystemError {
  proc init(details: string = "", err: errorCode = ENOENT) do super.init(err, details);
}

class InterruptedError: SystemError {
  proc init(details: string = "", err: errorCode = EINTR) do super.init(err, details);
}

class IsADirectoryError: SystemError {
  proc init(details: string = "", err: errorCode = EISDIR) do super.init(err, details);
}

class NotADirectoryError: SystemError {
  proc init(details: string = "", err: errorCode = ENOTDIR) do super.init(err, details);
}

class PermissionError: SystemError {
  proc init(details: string = "", err: errorCode = EPERM) do super.init(err, details);
}

class ProcessLookupError: SystemError {
  proc init(details: string = "", err: errorCode = ESRCH) do super.init(err, details);
}

class TimeoutError: SystemError {
  proc init(details: string = "", err: errorCode = ETIMEDOUT) do super.init(err, details);
}

class IoError: SystemError {
  proc init(err: errorCode = EIO, details: string = "") do super.init(err, details);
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
    otherwise do return chpl_fileError(err, details);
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
    otherwise do return new owned SystemError(err, details);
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
