// Version numbers: `versionValue` is known at compile time, and `version` at run time.

/* The release of Chapel whose language and library are followed. */
const chplVersion = new versionValue(2, 9, 0);

record versionValue {
  param major: int;
  param minor: int;
  param update: int = 0;
  param commit: string = "";

  proc serialize(writer, ref serializer) throws do writer.write(this: string);
}

record version {
  var major: int;
  var minor: int;
  var update: int = 0;
  var commit: string = "";

  proc init(major: int = 0, minor: int = 0, update: int = 0, commit: string = "") {
    this.major = major;
    this.minor = minor;
    this.update = update;
    this.commit = commit;
  }

  proc init=(other: version) do this.init(other.major, other.minor, other.update, other.commit);
  proc init=(other: versionValue(?)) do this.init(other.major, other.minor, other.update, other.commit);

  proc serialize(writer, ref serializer) throws do writer.write(this: string);
}

class VersionComparisonError: Error {
  proc init(msg: string) do super.init(msg);
}

operator =(ref target: version, source: versionValue(?)) do target = source: version;

operator :(x: versionValue(?), type t: version) do return new version(x.major, x.minor, x.update, x.commit);

operator :(x: versionValue(?), type t: string) param {
  return "version " + x.major: string + "." + x.minor: string + "." + x.update: string +
         (if x.commit == "" then "" else " (" + x.commit + ")");
}

operator :(x: version, type t: string) {
  return "version " + ".".join(x.major: string, x.minor: string, x.update: string) +
         (if x.commit == "" then "" else " (" + x.commit + ")");
}

private param unordered = "can't compare versions that only differ by commit IDs";

/* Negative if `a` is earlier. A commit marks a version on the way to its release, so it comes first. */
private proc order(a: versionValue(?), b: versionValue(?)) param: int {
  if a.major != b.major then return a.major - b.major;
  else if a.minor != b.minor then return a.minor - b.minor;
  else if a.update != b.update then return a.update - b.update;
  else if a.commit == b.commit then return 0;
  else if a.commit == "" then return 1;
  else if b.commit == "" then return -1;
  else compilerError(unordered);
}

private proc runTimeOrder(a, b): int throws {
  const first = (a.major, a.minor, a.update), second = (b.major, b.minor, b.update);
  if first != second then return if first < second then -1 else 1;
  if a.commit == b.commit then return 0;
  if a.commit != "" && b.commit != "" then throw new owned VersionComparisonError(unordered);
  return if a.commit == "" then 1 else -1;
}

operator ==(a: versionValue(?), b: versionValue(?)) param: bool do return a.type == b.type;
operator !=(a: versionValue(?), b: versionValue(?)) param: bool do return a.type != b.type;
operator <(a: versionValue(?), b: versionValue(?)) param: bool do return order(a, b) < 0;
operator <=(a: versionValue(?), b: versionValue(?)) param: bool do return order(a, b) <= 0;
operator >(a: versionValue(?), b: versionValue(?)) param: bool do return order(a, b) > 0;
operator >=(a: versionValue(?), b: versionValue(?)) param: bool do return order(a, b) >= 0;

private proc isVersion(type t) param: bool do return t == version || isSubtype(t, versionValue(?));

private proc areRunTime(a, b) param: bool do
  return (a.type == version && isVersion(b.type)) || (b.type == version && isVersion(a.type));

private proc partsOf(v) do return (v.major, v.minor, v.update, v.commit);

operator ==(a: record, b: record): bool where areRunTime(a, b) do return partsOf(a) == partsOf(b);
operator !=(a: record, b: record): bool where areRunTime(a, b) do return partsOf(a) != partsOf(b);
operator <(a: record, b: record): bool throws where areRunTime(a, b) do return runTimeOrder(a, b) < 0;
operator <=(a: record, b: record): bool throws where areRunTime(a, b) do return runTimeOrder(a, b) <= 0;
operator >(a: record, b: record): bool throws where areRunTime(a, b) do return runTimeOrder(a, b) > 0;
operator >=(a: record, b: record): bool throws where areRunTime(a, b) do return runTimeOrder(a, b) >= 0;
