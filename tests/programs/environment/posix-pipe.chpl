use OS.POSIX;
var ends: c_array(c_int, 2);
pipe(c_ptrTo(ends[0]));
