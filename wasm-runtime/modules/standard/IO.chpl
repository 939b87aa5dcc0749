// The standard output streams. Their type and `string.format` are visible in every program.

const stdout = new fileWriter(chpl_descriptor = chpl_stdout);
const stderr = new fileWriter(chpl_descriptor = chpl_stderr);

proc stdin do compilerError("unsupported: reading from 'stdin'");
proc ioMode type do compilerError("unsupported: files ('ioMode')");
proc file type do compilerError("unsupported: files ('file')");
proc fileReader type do compilerError("unsupported: reading ('fileReader')");
proc open(args...) do compilerError("unsupported: files ('open')");
proc openReader(args...) do compilerError("unsupported: files ('openReader')");
proc openWriter(args...) do compilerError("unsupported: files ('openWriter')");
proc openTempFile() do compilerError("unsupported: files ('openTempFile')");
proc openMemFile() do compilerError("unsupported: files ('openMemFile')");
proc read(type types...) do compilerError("unsupported: reading ('read')");
proc readln(type types...) do compilerError("unsupported: reading ('readln')");
proc read(args...) do compilerError("unsupported: reading ('read')");
proc readln(args...) do compilerError("unsupported: reading ('readln')");
proc readf(args...) do compilerError("unsupported: reading ('readf')");
proc readLine(args...) do compilerError("unsupported: reading ('readLine')");
