use OS, OS.POSIX;
import FileSystem, Path;

proc text(pointer) do return string.createCopyingBuffer(pointer);

writeln(text(strerror(ENOMEM)), " / ", errorToString(ENOENT), " / ", createSystemError(EXDEV, "here").message(), " / ",
        new ConnectionRefusedError().message(), " / ", new SystemError(EDOM).message());

var from = [1, 2, 3], to: [0..2] int;
memcpy(c_ptrTo(to), c_ptrToConst(from), 3 * c_sizeof(int));
write(memcmp(c_ptrTo(to), c_ptrTo(from), 24) == 0, " ");
memmove(c_ptrTo(to[1]), c_ptrTo(to[0]), 16);
memset(c_ptrTo(to), 255, 8);
writeln(to, " ", memcmp(c_ptrTo(from), c_ptrTo(to), 24) < 0, " ", strlen("héllo"));

write(getenv("UNSET") == nil, " ");
setenv("COLOR", "red", 1);
setenv("COLOR", "blue", 0);
write(text(getenv("COLOR")), " ", Path.expandVars("$COLOR"), " ");
unsetenv("COLOR");
writeln(getenv("COLOR") == nil, " ", setenv("A=B", "", 1), " ", errno == EINVAL);

const path = "posix.tmp";
var fd = creat(path.c_str(), S_IRUSR | S_IWUSR), status: struct_stat, buffer: c_array(c_char, 26);
write(write(fd, "some text".c_str(), 9), " ", close(fd), " ", stat(path.c_str(), c_ptrTo(status)), " ");
writef("%ou %i ", status.st_mode, status.st_size);
chmod(path.c_str(), S_IRWXU | S_IRGRP);
stat(path.c_str(), c_ptrTo(status));
writef("%ou\n", status.st_mode);
fd = open(path.c_str(), O_RDONLY);
write(read(fd, c_ptrTo(buffer[0]), 4), " ", text(c_ptrTo(buffer[0])), " ", close(fd), " ", close(fd), " ", errno == EBADF);
writeln(" ", open(path.c_str(), O_WRONLY | O_CREAT | O_EXCL), " ", errno == EEXIST);
FileSystem.remove(path);

var now: struct_timeval, leapDay: time_t = 1709210096;
gettimeofday(c_ptrTo(now), nil);
writeln(abs(now.tv_sec - status.st_mtim.tv_sec) < 600 && time(nil) >= now.tv_sec);
const parts = localtime(c_ptrTo(leapDay));
write(parts[0].tm_yday, " ", text(asctime(parts)));

var set: fd_set;
FD_ZERO(c_ptrTo(set));
for member in (3, 70) do FD_SET(member: c_int, c_ptrTo(set));
FD_CLR(3, c_ptrTo(set));
writeln(FD_ISSET(3, c_ptrTo(set)), FD_ISSET(70, c_ptrTo(set)));
