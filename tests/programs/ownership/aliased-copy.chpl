// A copy at a variable's last mention stays a copy while a reference to the variable is in use.
proc main() {
  var title = "draft " + 1: string;
  const ref shown = title;
  var edited = title;
  edited += " and much more than the buffer holds";
  writeln(shown);
}
