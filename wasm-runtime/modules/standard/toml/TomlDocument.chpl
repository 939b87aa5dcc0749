// Parses a TOML document: its tables, arrays and keys, and the rules on what may be defined where.

private use List, Map, TomlValue, TomlTokens, TomlScalars;

// Origins. What was written as a value is complete, and nothing may add to it later.
private param asValue = 0, byHeader = 1, withinHeader = 2, byDottedKey = 3;

proc parseDocument(text: chpl_textSpan, traces: bool): shared Toml throws {
  var reader = new parser(new tokenizer(text));
  return reader.readDocument(traces);
}

private proc newArray(origin: int): shared Toml {
  const array = new shared Toml();
  (array.tag, array.chpl_origin) = (fieldtag.fieldArr, origin);
  return array;
}

// While an array is read it has room to spare, and its field `i` counts the elements.

private proc pushElement(array: borrowed Toml, in element: shared Toml) {
  if array.i == array.dom.size then array.dom = {0..2 * array.i};
  array.arr[array.i] = element;
  array.i += 1;
}

private proc finishArray(array: borrowed Toml) {
  array.dom = {0..<array.i};
  array.i = 0;
}

private record parser {
  var tokens: tokenizer;
  var arraysOfTables: list(shared Toml);
  /* Of the table or array being read. */
  var depth: int;

  proc ref readDocument(traces: bool): shared Toml throws {
    const root = chpl_newTable(byHeader);
    var table = root.borrow();
    tokens.start();
    while true {
      tokens.skipBlankLines();
      const rest = tokens.text.part(tokens.position, tokens.text.size);
      if rest.size == 0 then break;
      if traces then writeln(chpl_copySpan(string, rest.part(0, rest.findByte(0x0a)).trimmed()));
      if tokens.sees("[") then table = this.readHeader(root); else this.readPair(table);
      if !tokens.endsLine() then throw tokens.expected("the end of the line");
    }
    for array in arraysOfTables do finishArray(array);
    return root;
  }

  proc ref descend(): void throws {
    depth += 1;
    if depth > maxDepth then throw tokens.errorAt(tokens.position, tooDeep);
  }

  proc redefinition(first: int): owned Error {
    const key = chpl_copySpan(string, tokens.text.part(first, tokens.position).trimmed());
    return tokens.errorAt(first, "'" + key + "' is already defined");
  }

  /* `[name]` or `[[name]]`. Returns the table that the following keys go in. */
  proc ref readHeader(root: borrowed Toml): borrowed Toml throws {
    const isArray = tokens.accept("[[");
    if !isArray then tokens.expect("[");
    const first = tokens.position;
    var table = root;
    depth = 0;
    do {
      const key = tokens.readKey();
      const isLast = !tokens.sees(".");
      if !table.A.contains(key) {
        const made = if isLast && isArray then newArray(byHeader) else chpl_newTable(withinHeader);
        if made.tag == fieldtag.fieldArr then arraysOfTables.pushBack(made);
        table.A.add(key, made);
      }
      table = table.A[key]!;
      const holdsTables = table.tag == fieldtag.fieldArr;
      const isFree = !isLast || (if isArray then holdsTables else table.chpl_origin == withinHeader);
      if table.chpl_origin == asValue || !isFree then throw this.redefinition(first);
      if isLast then table.chpl_origin = byHeader;
      if holdsTables {
        if isLast then pushElement(table, chpl_newTable(byHeader));
        table = table.arr[table.i - 1]!;
        this.descend();
      }
      this.descend();
    } while tokens.accept(".");
    tokens.expect(if isArray then "]]" else "]");
    return table;
  }

  proc ref readPair(in table: borrowed Toml): void throws {
    const (first, outerDepth) = (tokens.position, depth);
    var key = tokens.readKey();
    while tokens.sees(".") {
      if !table.A.contains(key) then table.A.add(key, chpl_newTable(byDottedKey));
      table = table.A[key]!;
      if table.chpl_origin < withinHeader then throw this.redefinition(first);
      table.chpl_origin = byDottedKey;
      this.descend();
      tokens.expect(".");
      key = tokens.readKey();
    }
    if table.A.contains(key) then throw this.redefinition(first);
    tokens.expect("=");
    tokens.skipSpaces();
    table.A.add(key, this.readValue());
    depth = outerDepth;
  }

  proc ref readValue(): shared Toml throws {
    if tokens.seesString() then return new shared Toml(tokens.readString(true));
    if !tokens.sees("[") && !tokens.sees("{") then return this.readWord();
    this.descend();
    const value = if tokens.sees("[") then this.readArray() else this.readInlineTable();
    depth -= 1;
    return value;
  }

  proc ref readArray(): shared Toml throws {
    const array = newArray(asValue);
    tokens.expect("[");
    do {
      tokens.skipBlankLines();
      if tokens.sees("]") then break;
      pushElement(array, this.readValue());
      tokens.skipBlankLines();
    } while tokens.accept(",");
    if !tokens.accept("]") then throw tokens.expected("',' or ']'");
    finishArray(array);
    return array;
  }

  proc ref readInlineTable(): shared Toml throws {
    const table = chpl_newTable(asValue);
    tokens.expect("{");
    tokens.skipSpaces();
    if tokens.accept("}") then return table;
    do {
      tokens.skipSpaces();
      this.readPair(table);
      tokens.skipSpaces();
    } while tokens.accept(",");
    if !tokens.accept("}") then throw tokens.expected("',' or '}'");
    return table;
  }

  proc ref readWord(): shared Toml throws {
    const (text, first) = (tokens.text, tokens.position);
    // A space may stand between a date and its time.
    if hasShape(text, first, "0000-00-00 00:") then tokens.position += 11;
    while tokens.peek() > 0x20 && ",]}#".chpl_view.findByte(tokens.peek()) == 4 do tokens.position += 1;
    const word = text.part(first, tokens.position);
    if word.size == 0 then throw tokens.expected("a value");
    const value = readScalar(word);
    // Programs compare this message with Chapel's, so the column is only in the error's field.
    if value == nil then throw tokens.errorAt(first, "Illegal Value -> " + chpl_copySpan(string, word), false);
    return value: shared Toml;
  }
}
