use CTypes, Map, Set;

var x = 3;
const p = c_ptrTo(x);
p.deref() += 4;
writeln(x, " ", c_ptrToConst(x).deref(), " ", c_addrOf(x) == p, " ", c_addrOfConst(x) == p);

var A = [10, 20, 30, 40];
var q = c_ptrTo(A);
q += 3;
q -= 1;
q[0] = 33;
writeln(A, " ", q - c_ptrTo(A), " ", (q - 2).deref(), " ", c_ptrToConst(A[1..2])[1]);
writeln(c_ptrToConst(A[3]) - c_ptrToConst(A), " ", (c_ptrToConst(A[3]) - 1).deref());

var M: [1..2, 1..3] real = 0.5;
c_ptrTo(M)[4] = 9;
writeln(M[2, 2]);

var bits = 1.0;
writef("%xu\n", (c_ptrTo(bits): c_ptr(void): c_ptr(uint)).deref());

var nowhere: c_ptr(int);
writeln(nowhere, " ", 255: c_ptr(void), " ", (16: c_ptrConst(void)): string, " ", nowhere == nil);
writeln(isAnyCPtr(p.type), " ", isAnyCPtr(c_ptrConst(void)), " ", isAnyCPtr(int), " ", p.type: string);

var seen: set(c_ptr(int));
for i in [0, 1, 0] do seen.add(c_ptrTo(A[i]));
writeln(seen.size, " ", p.hash() == c_ptrToConst(x).hash());

class Box { var content: int; }
var box = new Box(5);
const plain = new unmanaged Box(6);
writeln((c_ptrTo(box): unmanaged Box?)!.content, " ", c_ptrToConst(plain) == c_ptrTo(plain), " ",
        c_addrOf(box).deref().content);
delete plain;

record pair { param tag = 1; var small: c_char; var large: c_double; }
writeln(c_sizeof(c_wchar), " ", c_sizeof(pair(1)), " ", c_offsetof(pair(1), "large"), " ", c_sizeof(c_array(c_short, 5)));

const cleared = allocate(int, 1000, clear = true);
writeln(+ reduce [i in 0..<1000] cleared[i]);
deallocate(cleared);
var areAligned = true;
for alignment in [8: uint, 32, 64, 128, 4096] do
  for size in [1: uint, 100, 9000, 100_000] {
    const blocks = for 1..3 do allocate(uint(8), size, true, alignment);
    for block in blocks do areAligned &&= block: uint % alignment == 0 && block[size - 1] == 0;
    for block in blocks do deallocate(block: c_ptr(void));
  }
writeln(areAligned);

var row: c_array(c_int, 3);
for i in 0..<row.size do row[i] = (i * i): c_int;
var copy = row;
copy[0] = 7;
const frozen = copy;
row = copy;
row[1] = -1;
proc total(elements: c_ptrConst(c_int), count: int) do return + reduce [i in 0..<count] elements[i];
writeln(row, " ", frozen, " ", frozen[2], " ", total(row, 3), " ", new c_array(real, 2));
var page: c_array(c_char, 4096);
page[4095] = 1;
writeln((page: c_ptr(c_char))[4095]);
writeln(row[x]);
