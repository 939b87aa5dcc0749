// The file of `-f`: settings of the form `name=value`, with white space between them.
// A value may be in quotes, and `#` starts a comment that runs to the end of the line.

private param newline = 0x0a;
private param carriageReturn = 0x0d;
private param commentMark = 0x23;

record chpl_configFile {
  var path: chpl_textSpan;
  /* Never freed, since the configs keep spans of it. */
  var contents: chpl_textSpan;
  var position: int;
  /* Where the latest setting starts. */
  var mark: int;

  proc ref load() {
    const fd = chpl_fileOpen(path.start, path.size: uint(32), chpl_openRead);
    var count = fd;
    var text: chpl_text;
    while count > 0 {
      count = chpl_fileRead(fd, text.reserve(4096), 4096, -1);
      text.length += count;
    }
    if count < 0 {
      var complaint: chpl_text;
      complaint.put("': ");
      complaint.put(chpl_describeErrno(-count));
      chpl_refuseFlag("cannot read the config file '", path, complaint.since(0));
    }
    chpl_fileClose(fd);
    contents = text.since(0);
    text.buffer = nil;
    if contents.hasAt(0, chpl_byteOrderMark.chpl_view) then position = chpl_byteOrderMark.numBytes;
  }

  proc refuse(before: string, subject: chpl_textSpan, after: string) {
    var line = 1;
    for i in 0..<mark do
      if contents(i) == newline || (contents(i) == carriageReturn && contents(i + 1) != newline) then line += 1;
    var place: chpl_text;
    place.putSpan(path);
    place.put(":");
    place.putInt(line);
    place.put(": ");
    place.send(chpl_stderr);
    chpl_refuseFlag(before, subject, after);
  }

  /* The byte at `position`. A carriage return, and the end, read as a newline. */
  proc peek(): int {
    return if position < contents.size && contents(position) != carriageReturn then contents(position) else newline;
  }

  proc ref skipBlanks() {
    while this.peek() != newline && chpl_isAsciiSpace(this.peek()) do position += 1;
  }

  /* Up to white space, a comment or `stop`. */
  proc ref word(stop: int): chpl_textSpan {
    const first = position;
    while !chpl_isAsciiSpace(this.peek()) && this.peek() != commentMark && this.peek() != stop do position += 1;
    return contents.part(first, position);
  }

  /* The next setting's name, or an empty span at the end. */
  proc ref nextName(): chpl_textSpan {
    var isInComment = false;
    while position < contents.size {
      const c = this.peek();
      isInComment = c != newline && (isInComment || c == commentMark);
      if !isInComment && !chpl_isAsciiSpace(c) then break;
      position += 1;
    }
    mark = position;
    if this.peek() == chpl_equalsSign then this.refuse("a name must come before '='", contents.part(0, 0), "");
    return this.word(chpl_equalsSign);
  }

  /* The value after `name`. A switch needs none. */
  proc ref nextValue(name: chpl_textSpan, isSwitch: bool): chpl_textSpan {
    this.skipBlanks();
    if this.peek() != chpl_equalsSign {
      if !isSwitch then this.refuse("the config '", name, "' needs '=' and a value");
      return "true".chpl_view;
    }
    position += 1;
    this.skipBlanks();
    const quote = this.peek();
    if quote != 0x22 && quote != 0x27 then return this.word(newline);
    const rest = contents.part(position + 1, contents.size);
    const size = rest.findByte(quote);
    if size == rest.size then this.refuse("the value of '", name, "' has no closing quote");
    position += size + 2;
    return rest.part(0, size);
  }
}
