use CTypes, MemMove;

record loud {
  var id: int;
  proc init(id: int = 0) { this.id = id; }
  proc init=(other: loud) { id = other.id; writeln("copy ", id); }
  proc deinit() { writeln("end ", id); }
  operator =(ref a: loud, b: loud) { a.id = b.id; writeln("assign ", a.id); }
}
class Box {}
writeln((needsDestroy(int), needsDestroy(loud), needsDestroy(owned Box), needsDestroy(unmanaged Box), needsDestroy(string)));

const slots = allocate(loud, 2);
moveInitialize(slots[0], new loud(1));
moveInitialize(dst = slots[1], src = new loud(2));
moveSwap(slots[0], slots[1]);
{
  const taken = moveFrom(slots[0]);
  writeln("took ", taken.id);
}
destroy(slots[1]);
deallocate(slots);

var A = [1, 2, 3, 4, 5, 6], B: [1..6] int, M: [1..2, 1..2] int;
moveArrayElements(B, A);
moveArrayElements(A, 0..4 by 2, A, 1..5 by 2);
moveArrayElements(M, M.domain, B, {3..6});
writeln(A, "\n", B, "\n", M);
for (to, from) in [(0..1, 1..2), (0..1, 3..5), (5..6, 0..1), (0..1, -1..0)] {
  try {
    moveArrayElements(A, to, A, from);
  } catch e: IllegalArgumentError {
    writeln(e.message());
  }
}
