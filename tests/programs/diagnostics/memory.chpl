use MemDiagnostics;

writeln(here.physicalMemory(MemUnits.MB), " ", here.physicalMemory(unit = MemUnits.GB, retType = real));

class Cell { var value: int; }
proc measure() {
  const before = memoryUsed();
  var cells: 3*unmanaged Cell?;
  for cell in cells do cell = new unmanaged Cell();
  const withCells = memoryUsed();
  var withArray: uint;
  {
    var D = {1..100_000};
    var A: [D] real;
    D = {1..200_000};
    withArray = memoryUsed();
  }
  for cell in cells do delete cell;
  const after = memoryUsed();
  writeln(withCells - before, " ", (withArray - withCells) / 1000, " ", after - before);
}
measure();
stopVerboseMem(); stopVerboseMemHere();
printMemAllocStats();
