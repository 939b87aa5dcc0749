// Files on disk: modes, regions, flushing and errors.
use IO, OS.POSIX;
const path = "files.tmp";
{
  const w = openWriter(path);
  w.writeln("first ", 1);
  w.writef("%5.2dr\n", 2.5);
} // The writer flushes as it goes out of scope.
open(path, ioMode.a).writer().writeln("appended");
write(openReader(path).readAll(string));

const f = open(path, ioMode.rw);
writeln(f.path.startsWith("/") && f.path.endsWith("/" + path), " ", f.size, " ", f.isOpen());
writeln(f.reader(region = 6..6).readAll(string));
var w = f.writer(locking = true, region = 0..4);
w.write("FIR");
try { w.write("ST!"); } catch e: UnexpectedEofError { writeln("the region is full at ", w.offset()); }
w.close();
try { w.write("x"); } catch e: SystemError { writeln(e.err == EBADF, " ", w.isClosed()); }

const late = f.writer();
late.advance(6);
late.mark();
late.write("dropped");
late.revert();
late.write(2);
f.close();
late.close();
writeln(openReader(path).readLine(stripNewline = true), " ", f.isOpen());

try { open("absent.txt", ioMode.r); } catch e: FileNotFoundError { writeln(e); }
try { open("../outside.txt", ioMode.cw); } catch e: PermissionError { writeln(e); }
try { openReader(".").readLine(); } catch e: IsADirectoryError { writeln("a folder"); }
try { open(path, ioMode.r).writer(); } catch e { writeln(e); }
try { openReader(path, region = -1..); } catch e { writeln(e); }
try { f.reader(); } catch e { writeln(e); }
