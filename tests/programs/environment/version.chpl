use Version, ChplConfig;

param text = chplVersion: string;
param isRecent = chplVersion >= new versionValue(2, 1);
writeln(text, " ", chplVersion, " ", chplVersion.major, " ", isRecent);

const release = new versionValue(1, 2, 3), draft = new versionValue(1, 2, 3, "abc");
writeln(draft, " ", (draft < release, draft <= release, draft > release, draft == release, draft != release));

var v: version = release;
writeln(v, " ", (v == release, release != v, v >= draft, v < chplVersion, v > new version(1, 10), v <= v));
v = draft;
v.minor += 1;
writeln(v: string, " ", v == new version(1, 3, commit = "abc", update = 3));
try {
  writeln(v < new version(1, 3, 3, "def"));
} catch e: VersionComparisonError {
  writeln(e.message());
}

param isPlain = CHPL_COMM == "none" && CHPL_LOCALE_MODEL == "flat" && CHPL_GPU == "none";
writeln(isPlain, " ", compiledForSingleLocale(), " ", CHPL_TARGET_ARCH);
