use CommDiagnostics, Communication, CTypes, Debugger, VisualDebug;

startVdebug("run");
startVerboseComm(); startVerboseCommHere(); startCommDiagnostics(); startCommDiagnosticsHere();
var A = [1, 2, 3], B = [0, 0, 0];
on Locales[0] {
  get(c_ptrTo(B), c_ptrTo(A[1]), here.id, 2 * c_sizeof(int));
  tagVdebug("halfway");
  put(c_ptrTo(B[2]), c_ptrTo(A), destLocID = 0, numBytes = 8);
}
breakpoint;
stopVerboseComm(); stopVerboseCommHere(); stopCommDiagnostics(); stopCommDiagnosticsHere();
pauseVdebug(); stopVdebug();

writeln(B);
writeln(getCommDiagnostics(), " ", getCommDiagnostics().domain, " ", getCommDiagnosticsHere().get);
writeln(new commDiagnostics(put = 2, amo = 1, execute_on = 3));
resetCommDiagnostics(); resetCommDiagnosticsHere();
printCommDiagnosticsTable();
printCommDiagnosticsTable(printEmptyColumns = true);
debugTrap;
