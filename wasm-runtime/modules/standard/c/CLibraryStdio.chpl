// stdio.h, for the standard output and error streams and for buffers. Nothing is buffered, so what C writes
// keeps its order with what Chapel writes.

private use CTypes;
private use CLibraryFormat, CLibraryString;

type C_FILE = c_FILE;

param C_EOF = -1: c_int;

// A `FILE` is opaque, so a stream's address can be its descriptor.
inline proc C_stdout do return chpl_stdout: c_ptr(c_FILE);
inline proc C_stderr do return chpl_stderr: c_ptr(c_FILE);

private proc send(descriptor: int, text: chpl_textSpan): int {
  if descriptor != chpl_stdout && descriptor != chpl_stderr then
    halt("a C stream must be 'stdout' or 'stderr'");
  chpl_write(descriptor: int(32), text.start, text.size: uint(32));
  return text.size;
}

inline proc C_fflush(stream) do return 0;
inline proc C_fputs(s, stream) do return send(stream: int, chpl_cText(s));
inline proc C_puts(s) do return C_printf("%s\n".c_str(), s);
inline proc C_putchar(c) do return C_fputc(c, C_stdout);
inline proc C_putc(c, stream) do return C_fputc(c, stream);

proc C_fputc(c, stream): c_int {
  var byte = c: uint(8);
  send(stream: int, new chpl_textSpan(__primitive("address", byte), 1));
  return byte;
}

proc C_fwrite(start, size, count, stream): int {
  send(stream: int, new chpl_textSpan(start: chpl_ptr(uint(8)), size: int * count: int));
  return if size == 0 then 0 else count: int;
}

// In these, `args` is the format and then its values.

inline proc C_printf(args...) do return C_fprintf(C_stdout, (...args));
inline proc C_sprintf(buffer, args...) do return C_snprintf(buffer, max(int), (...args));

proc C_fprintf(stream, args...): int {
  var text: chpl_text;
  putFormatted(text, args);
  return send(stream: int, text.since(0));
}

proc C_snprintf(buffer, size, args...): int {
  var text: chpl_text;
  putFormatted(text, args);
  if size > 0 then
    chpl_storeCText(buffer: chpl_ptr(uint(8)), text.since(0).part(0, min(text.length: uint, size: uint - 1): int));
  return text.length;
}
