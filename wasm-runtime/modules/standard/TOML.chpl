// Reading and writing TOML 1.0. The parts are in toml/.

public use TomlValue;
private use IO, TomlDocument;

module TomlParser {
  public use TomlValue;
}

// In Chapel these print their error and exit, so they may be called with no `try`.

@uncheckedThrows
proc parseToml(input: string): shared Toml throws do return parseDocument(input.chpl_view, debugTomlParser);

@uncheckedThrows
proc parseToml(input: file): shared Toml throws do return parseToml(input.reader(locking = false));

@uncheckedThrows
proc parseToml(input: fileReader(?)): shared Toml throws {
  var text: bytes;
  input.readAll(text);
  return parseDocument(text.chpl_view, debugTomlParser);
}
