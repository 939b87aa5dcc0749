// The parts of `jsonSerializer` that the default format's helpers do not cover: strings, arrays and maps.

private use JSON;

private proc putEscape(ref text: chpl_text, code: int) {
  const (specials, letters) = ("\"\\\x08\f\n\r\t".chpl_view, "\"\\bfnrt".chpl_view);
  const position = specials.findByte(code);
  text.put("\\");
  if position < specials.size {
    text.putByte(letters(position));
  } else {
    text.put("u");
    new chpl_conversion(base = 16).putPowerDigits(text, code: uint, 4);
  }
}

/* A byte that is not part of a UTF-8 sequence becomes a lone surrogate, from \udc80 to \udcff. */
proc writeQuoted(writer, contents: chpl_textSpan): void throws {
  ref text = writer.chpl_enter();
  text.put("\"");
  var (copied, i) = (0, 0);
  while i < contents.size {
    const c = contents(i);
    const size = if c < 0x80 then 1 else contents.checkSequence(i);
    if c >= 0x20 && c != 0x22 && c != 0x5c && size > 0 {
      i += size;
    } else {
      text.putSpan(contents.part(copied, i));
      putEscape(text, if c < 0x80 then c else 0xdc00 + c);
      i += 1;
      copied = i;
    }
  }
  text.putSpan(contents.part(copied, i));
  text.put("\"");
  writer.chpl_leave();
}

/* Nested lists, with each row on a line of its own. */
record arrayWriter {
  var writer;
  var depth: int;
  var isFirst: bool = true;
  var endedDimension: bool;

  proc ref startDim(size: int): void throws {
    if depth > 0 then writer.writeLiteral((if isFirst then "\n" else ",\n") + " " * depth);
    writer.writeLiteral("[");
    depth += 1;
    (isFirst, endedDimension) = (true, false);
  }

  proc ref endDim(): void throws {
    depth -= 1;
    if endedDimension then writer.writeLiteral("\n" + " " * depth);
    writer.writeLiteral("]");
    (isFirst, endedDimension) = (false, true);
  }

  proc ref writeElement(const element): void throws {
    if !isFirst then writer.writeLiteral(", ");
    isFirst = false;
    writer.write(element);
  }

  proc endArray(): void throws {}
}

/* An object with each entry on a line of its own. A key that is not a string is put in one, as JSON. */
record mapWriter {
  var writer;
  var isFirst: bool = true;

  proc ref writeKey(const key): void throws {
    writer.writeLiteral(if isFirst then "\n  " else ", \n  ");
    isFirst = false;
    if key.type == string then writer.write(key);
    else writer.write(toJson(key));
  }

  proc writeValue(const val): void throws {
    writer.writeLiteral(": ");
    writer.write(val);
  }

  proc endMap(): void throws do writer.writeLiteral("\n}");
}
