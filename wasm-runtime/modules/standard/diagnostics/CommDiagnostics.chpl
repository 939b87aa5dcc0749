// Counts of communication between locales. One locale never communicates, so there is nothing to start or stop.

private use Reflection;

config param commDiagsStacktrace = false;
config param commDiagsPrintUnstable = false;

record commDiagnostics {
  var get, get_nb, put, put_nb, test_nb, wait_nb, try_nb, amo: uint(64);
  var execute_on, execute_on_fast, execute_on_nb: uint(64);
  var cache_get_hits, cache_get_misses, cache_put_hits, cache_put_misses: uint(64);
  var cache_num_prefetches, cache_num_page_readaheads: uint(64);
  var cache_prefetch_unused, cache_prefetch_waited, cache_readahead_unused, cache_readahead_waited: uint(64);

  proc serialize(writer, ref serializer) throws {
    var counts = "";
    for param i in 0..<getNumFields(commDiagnostics) {
      param name = getFieldName(commDiagnostics, i);
      if !isUnstable(name) then addCount(counts, name, getField(this, i));
    }
    writer.write("(", if counts.isEmpty() then "<no communication>" else counts, ")");
  }
}

type chpl_commDiagnostics = commDiagnostics;

/* The count of atomic operations differs from one network to the next. */
private proc isUnstable(param name: string) param: bool do return name == "amo" && !commDiagsPrintUnstable;

private proc addCount(ref counts: string, name: string, count: uint) {
  if count != 0 then counts += (if counts.isEmpty() then "" else ", ") + name + " = " + count: string;
}

proc startVerboseComm() {}
proc stopVerboseComm() {}
proc startVerboseCommHere() {}
proc stopVerboseCommHere() {}

proc startCommDiagnostics() {}
proc stopCommDiagnostics() {}
proc resetCommDiagnostics() {}
proc startCommDiagnosticsHere() {}
proc stopCommDiagnosticsHere() {}
proc resetCommDiagnosticsHere() {}

proc getCommDiagnostics() {
  var counts: [LocaleSpace] commDiagnostics;
  return counts;
}

proc getCommDiagnosticsHere(): commDiagnostics do return new commDiagnostics();

/* In Markdown, with a row for the locale. */
proc printCommDiagnosticsTable(printEmptyColumns: bool = false) {
  var rows = ("|", "|", "|");
  addColumn(rows, "locale", "0");
  if printEmptyColumns then
    for param i in 0..<getNumFields(commDiagnostics) {
      param name = getFieldName(commDiagnostics, i);
      addColumn(rows, name, if isUnstable(name) then "unstable" else "0");
    }
  for row in rows do writeln(row);
}

private proc addColumn(ref rows: 3*string, heading: string, entry: string) {
  const width = max(heading.size, entry.size);
  for (row, cell) in zip(rows, (heading, "-" * (width - 1) + ":", entry)) do
    row += " " * (width + 1 - cell.size) + cell + " |";
}
