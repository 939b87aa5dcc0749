// Reads records from text. Each group of a regular expression is cast to one field, in order.

public use IO, Regex;
private use Reflection;

class RecordReader {
  type t;
  var myReader;
  var matchRegex: regex(string);

  /* Reads each field as its name, then its value, which cannot span lines. */
  proc init(type t, myReader) {
    this.t = t;
    this.myReader = myReader;
    init this;
    matchRegex = try! new regex(createRegex());
  }

  proc init(type t, myReader, mRegex) {
    this.t = t;
    this.myReader = myReader;
    this.matchRegex = try! new regex(mRegex);
  }

  proc createRegex(): string {
    var pattern = "\\s*";
    for param i in 0..<getNumFields(t) do pattern += getFieldName(t, i) + "\\s*([^\\r\\n]*\\S|)\\s*";
    return pattern;
  }

  /* Reads the next record if it starts before the offset `end`. Returns whether there was one. */
  proc chpl_read(ref result: t, end: int): bool throws {
    var texts: getNumFields(t)*string;
    const match = myReader.search(matchRegex, (...texts));
    if !match.matched || match.byteOffset: int >= end then return false;
    myReader.advance(match.numBytes);
    for param i in 0..<texts.size do getFieldRef(result, i) = texts(i): getField(result, i).type;
    // An empty match would be found again and again.
    return match.numBytes > 0;
  }

  /* The next record, or one of default values if there is none. */
  proc get(): t throws {
    var result: t;
    chpl_read(result, max(int));
    return result;
  }

  /* The records that start within `len` bytes of `offst`, where the reader must stand. */
  iter stream_num(offst: int(64), len: int(64)): t {
    while true {
      var result: t;
      if !try! chpl_read(result, offst + len) then break;
      yield result;
    }
  }

  iter stream(): t {
    for result in stream_num(0, max(int)) do yield result;
  }
}
