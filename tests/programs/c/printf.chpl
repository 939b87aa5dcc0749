// The expected output is glibc's.
use CTypes;
require "stdio.h";

extern proc printf(fmt: c_ptrConst(c_char), vals...?n): c_int;
extern proc printf(fmt: c_ptrConst(c_char)): c_int;
extern type FILE;
extern "stdout" const output: c_ptr(FILE);
extern "stderr" const errors: c_ptr(FILE);
extern proc fprintf(stream: c_ptr(FILE), fmt: c_ptrConst(c_char), vals...): c_int;
extern proc snprintf(buffer: c_ptr(c_char), size: c_size_t, fmt: c_ptrConst(c_char), vals...): c_int;
extern proc sprintf(ref buffer, fmt: c_ptrConst(c_char), vals...): c_int;
extern proc puts(s: c_ptrConst(c_char)): c_int;
extern proc putchar(c: int);
extern proc putc(c: c_int, stream: c_ptr(FILE)): c_int;
extern proc fputs(s: c_ptrConst(c_char), stream: c_ptr(FILE));
extern proc fwrite(data: [] uint(8), size: int, count: int, stream: c_ptr(FILE)): int;
extern proc fflush(stream: c_ptr(FILE)): c_int;

writeln(printf("plain 100%%\n"));
printf("[%d] [%5i] [%-5d] [%05d] [%+d] [% d] [%.3d] [%.0d] [%08.3d]\n", -1, 2, 3, -4, 5, 6, 7, 0, 8);
printf("[%u] [%lu] [%hhd] [%hu] [%d] [%lld] [%zu]\n", -1, -1, 200, 65537, 1 << 32, min(int), 9: c_size_t);
printf("[%x] [%#X] [%#06x] [%#x] [%o] [%#o] [%#o]\n", 255, 255, 10, 0, 8, 8, 0);
printf("[%f] [%.2f] [%8.1e] [%-8g] [%G] [%+08.2f] [%.0f] [%#.0f] [%#.0e]\n", 1.5, 2.675, 1234.5, 1e5, 1e-10, -1.5, 2.5, 3.0, 4.0);
printf("[%#g] [%#.3g] [%#g] [%.0g] [%a] [%.1A] [%05f] [%F] [%f]\n", 1.5, 100.0, 1e-7, 25.0, 0.1, 1.5, inf, nan, 0.5: real(32));
printf("[%s] [%6s] [%-6s] [%.2s] [%c%3c] [%*d] [%*d] [%.*f]\n", "a", "b".c_str(), "c" * 2, "def", 65, 66, 3, 1, -3, 2, 1, 0.25);
printf("[%p] [%p] [%s] [%d]\n", 255: c_ptr(void), nil: c_ptr(void), nil: c_ptrConst(c_char), true);

var buffer: c_array(c_char, 16);
writeln(snprintf(buffer, 4, "%d", 123456), " ", string.createCopyingBuffer(buffer), " ", snprintf(nil, 0, "%5d", 1));
sprintf(buffer, "%s-%d", "x", 1);
puts(buffer);
putchar(0x61);
putc(0x62, output);
fputs("c", output);
writeln(fwrite([0x64: uint(8), 0x65: uint(8)], 1, 2, output), fflush(output));
fprintf(errors, "%s\n", "to stderr");
printf("%d\n", 1.5);
