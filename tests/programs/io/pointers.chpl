// Binary transfers through C pointers.
use IO, CTypes, JSON;
var out16: c_array(int(16), 3), in16: c_array(int(16), 3), raw: c_array(uint(8), 4);
for i in 0..2 do out16[i] = (i + 1): int(16);
const f = openMemFile();
const w = f.writer(serializer = new binarySerializer(endianness.big));
w.writeBinary(c_ptrTo(out16[0]), 5);
w.writeBinary(ptr = c_ptrTo(out16[2]): c_ptr(void), numBytes = 1);
const r = f.reader(deserializer = new binaryDeserializer(endianness.big));
writeln(f.size, " ", r.readBinary(c_ptrTo(in16[0]), 3), in16, r.readBinary(c_ptrTo(raw[0]): c_ptr(void), maxBytes = 4), raw);
try { r.readBinary(nil: c_ptr(int), 8); } catch e { writeln(e); }

w.serializer.startArray(w, 3).writeBulkElements(c_ptrTo(out16[0]), 3);
r.deserializer.startArray(r).readBulkElements(c_ptrTo(in16[0]), 3);
writeln(toJson(in16));
