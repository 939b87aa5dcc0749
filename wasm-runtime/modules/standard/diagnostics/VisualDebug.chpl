// Marks the parts of a run that `chplvis` is to show. Its data files are not written.

config const DefaultVisualDebugOn = true;
config const VisualDebugOn = DefaultVisualDebugOn;

proc startVdebug(rootname: string) {
  if VisualDebugOn then
    warning("unsupported: no data for chplvis is written to '", rootname, "'; 'chplw run --trace' records tasks");
}

proc tagVdebug(tagname: string) {}
proc pauseVdebug() {}
proc stopVdebug() {}
