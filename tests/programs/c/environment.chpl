// C's functions and those of OS.POSIX share one environment.
use CTypes;
import OS.POSIX;
extern proc getenv(name: c_ptrConst(c_char)): c_ptrConst(c_char);
extern proc unsetenv(name: c_ptrConst(c_char)): c_int;

POSIX.setenv("COLOR", "red", 1);
writeln(string.createCopyingBuffer(getenv("COLOR")));
unsetenv("COLOR");
writeln(POSIX.getenv("COLOR") == nil);
