use IO, TOML;

proc refuse(input) {
  try {
    parseToml(input);
    writeln("accepted");
  } catch e: TomlError {
    writeln(e.line, ":", e.column, " ", e.message());
  } catch {
    writeln("another error");
  }
}

for value in ["01", "1__0", "1_", "0x", "-0x1", "0x1.5", "1.", ".5", "1e", "9223372036854775808", "True", "2023-02-29",
              "24:00:00", "07:32", "2024-01-01T00:00:00+24:00", "", "1 2", "\"é", "'a\nb'", "\"\"\"a", "\"\\q\"", "\"\\ud800\"",
              "\"\\u12\"", "\"\x01\"", "[1 2]", "[1,,]", "[1", "{b = 1,}", "{b = 1\n}", "{b = 1, b = 2}", "1 # \x7f"] do
  refuse("a = " + value);

for document in ["= 1", "a\r\n", "é = 1", "a = 1\rb = 2", "[a", "[[a]", "[]", "a = 1\n a = 2", "[a]\n[a]", "a.b = 1\n[a]",
                 "a = 1\n[a.b]", "a = {}\na.b = 1", "a = {b.c = 1}\n[a.b.d]", "a = []\n[[a]]", "[[a]]\n[a]", "[a]\n[[a]]",
                 "[a.b]\n[a]\nb.c = 1", "[[a.b]]\n[a]\nb.c = 1", "[a]\nb.c = 1\n[a.b.d]", ""] do
  refuse(document);

refuse("a = " + "[" * 200 + "]" * 200);
refuse("a = " + "[" * 100_000);
refuse("a." * 100_000 + "a = 1");
refuse("[" + "a." * 100_000 + "a]");
refuse(openBytesReader(b"a = 1\nb = '\xe9'"));
