var D = {1..3};
var A = try! D.tryCreateArray(int), B = try! D.tryCreateArray(real, 2), C = try! D.tryCreateArray(int, D * 2);
const words = try! {1..2}.tryCreateArray(string, ["a", "b"]), empty = try! {1..0}.tryCreateArray(int);
writeln(A, " | ", B, " | ", C, " | ", words, " | ", empty.size);

// Too large for the heap, for an address, and for a count.
for size in [23_170, 1 << 20, 1 << 40] {
  try {
    writeln({1..size, 1..size}.tryCreateArray(real).size);
  } catch error: ArrayOomError {
    writeln(error.message());
  } catch {
    writeln("another error");
  }
}
