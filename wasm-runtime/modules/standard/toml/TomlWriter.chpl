// Writes a `Toml` as TOML or as JSON. Keys come in sorted order.

private use List, Map, Sort, TomlValue, TomlTokens;

private proc sortedKeys(const ref entries: map(string, ?)): list(string) {
  var keys: list(string);
  for key in entries.keys() do keys.pushBack(key);
  sort(keys);
  return keys;
}

/* The entry of a table, or the element of an array, which must have a value. */
private proc required(value: borrowed Toml?, key: string, depth: int): borrowed Toml throws {
  if depth > maxDepth then throw new owned TomlError(tooDeep + ", or holds itself, at '" + key + "'");
  if value == nil || value!.tag == fieldtag.fieldEmpty then
    throw new owned TomlError("The key '" + key + "' has no value");
  return value!;
}

/* These escapes are those of both TOML and JSON. */
private proc putQuoted(ref text: chpl_text, s: string) {
  const (escaped, letters): 2*string = (escapedCharacters, escapeLetters);
  text.put("\"");
  for c in s.bytes() {
    const k = escaped.chpl_view.findByte(c);
    if k < escaped.numBytes {
      text.put("\\");
      text.putByte(letters.byte(k));
    } else if isControl(c) {
      text.put(try! "\\u%04Xu".format(c));
    } else {
      text.putByte(c);
    }
  }
  text.put("\"");
}

private proc spellKey(key: string): string {
  var isBare = !key.isEmpty();
  for c in key.bytes() do isBare &= isBareKeyCharacter(c);
  if isBare then return key;
  var text: chpl_text;
  putQuoted(text, key);
  return text.toValue(string);
}

/* Chapel's six digits, or as many more as it takes to read back the same number. */
private proc putExactly(ref text: chpl_text, x: real) {
  const first = text.length;
  for digits in 6..17 {
    text.length = first;
    text.putDigits(x, chpl_generalStyle, digits);
    var again: real;
    if chpl_parse(text.since(first), again) && again == x then break;
  }
  text.ensurePoint(first);
}

private proc putValue(ref text: chpl_text, value: borrowed Toml, key: string, depth: int): void throws {
  select value.tag {
    when fieldtag.fieldString do putQuoted(text, value.s);
    when fieldtag.fieldInt do text.putInt(value.i);
    when fieldtag.fieldReal do putExactly(text, value.re);
    when fieldtag.fieldBool do text.put(if value.boo then "true" else "false");
    when fieldtag.fieldDate do text.put(value.ld: string);
    when fieldtag.fieldTime do text.put(value.ti: string);
    when fieldtag.fieldDateTime do text.put((value.dt: string).replace("+00:00", "Z"));
    when fieldtag.fieldArr {
      text.put("[");
      for k in value.dom {
        if k != value.dom.first then text.put(", ");
        putValue(text, required(value.arr[k], key, depth), key, depth + 1);
      }
      text.put("]");
    }
    when fieldtag.fieldToml {
      var separator = "";
      text.put("{");
      for inner in sortedKeys(value.A) {
        text.put(separator + spellKey(inner) + " = ");
        putValue(text, required(value.A[inner], inner, depth), inner, depth + 1);
        separator = ", ";
      }
      text.put("}");
    }
  }
}

proc asValue(value: borrowed Toml): string throws {
  var text: chpl_text;
  putValue(text, value, "", 0);
  return text.toValue(string);
}

/* Adds the lines of a table, and of each within it, under their dotted names. */
private proc addSections(ref sections: map(string, string), table: borrowed Toml, name: string,
                         depth: int): void throws {
  var text: chpl_text;
  if depth > 0 then text.put("[" + name + "]\n");
  for key in sortedKeys(table.A) {
    const value = required(table.A[key], key, depth);
    if value.tag == fieldtag.fieldToml {
      addSections(sections, value, (if depth > 0 then name + "." else "") + spellKey(key), depth + 1);
    } else {
      text.put(spellKey(key) + " = ");
      putValue(text, value, key, depth + 1);
      text.put("\n");
    }
  }
  text.put("\n");
  // The table `root` comes first, after the keys that are in no table. No name starts with a space.
  sections.add(if name == "root" then " " else name, text.toValue(string));
}

proc asDocument(value: borrowed Toml): string throws {
  if value.tag != fieldtag.fieldToml && value.A.isEmpty() then return asValue(value);
  var sections: map(string, string);
  addSections(sections, value, "", 0);
  var document: string;
  for name in sortedKeys(sections) do document += sections[name];
  return document;
}

private proc startLine(ref text: chpl_text, indent: int) {
  text.put("\n");
  text.insert(text.length, 0x20, 4 * indent);
}

private proc putJson(ref text: chpl_text, value: borrowed Toml, key: string, depth: int, indent: int): void throws {
  text.put("{");
  if value.tag == fieldtag.fieldToml || value.tag == fieldtag.fieldEmpty {
    var separator = "";
    for inner in sortedKeys(value.A) {
      text.put(separator);
      startLine(text, indent + 1);
      putQuoted(text, inner);
      text.put(": ");
      putJson(text, required(value.A[inner], inner, depth), inner, depth + 1, indent + 1);
      separator = ",";
    }
    startLine(text, indent);
  } else if value.tag == fieldtag.fieldArr {
    startLine(text, indent + 1);
    text.put("\"type\": \"array\",");
    startLine(text, indent + 1);
    text.put("\"value\": [");
    for k in value.dom {
      if k != value.dom.first then text.put(",");
      startLine(text, indent + 2);
      putJson(text, required(value.arr[k], key, depth), key, depth + 1, indent + 2);
    }
    startLine(text, indent + 1);
    text.put("]");
    startLine(text, indent);
  } else {
    text.put("\"type\": \"" + (if value.tag == fieldtag.fieldBool then "bool" else value.tomlType) + "\", \"value\": ");
    putQuoted(text, if value.tag == fieldtag.fieldString then value.s else asValue(value));
  }
  text.put("}");
}

proc asJson(value: borrowed Toml): string throws {
  var text: chpl_text;
  putJson(text, value, "", 0, 0);
  text.put("\n");
  return text.toValue(string);
}
