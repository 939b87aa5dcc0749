use CTypes;

// Every length, so that some texts fill their blocks, with many tasks asking at once.
var areWhole = true;
for length in 0..70 {
  const text = "x" * length, neighbor = "y" * length;
  forall 1..8 with (&& reduce areWhole) do
    areWhole &&= strLen(text.c_str()) == length && (length == 0 || text.c_str()[length - 1] == 0x78);
  areWhole &&= strLen(neighbor.c_str()) == length;
}
const many = [i in 1000..1099] i: string * 4;
const pointers = [text in many] text.c_str();
for (text, pointer) in zip(many, pointers) do areWhole &&= string.createCopyingBuffer(pointer) == text;
writeln(areWhole, " ", strLen("abc"[1].c_str()), " ", strLen(b"bytes".c_str()));

var word = "cat", same = "cat", raw = b"dog";
c_ptrTo(word)[0] = "b".toByte();
c_ptrTo(raw)[2] = "t".toByte();
writeln(word, " ", same, " ", raw, " ", strLen(c_ptrTo(word)), " ", c_ptrToConst(same)[1], " ", c_ptrToConst(raw)[0]);

const greeting = "héllo";
writeln(string.createCopyingBuffer(greeting.c_str()).size, " ", string.createBorrowingBuffer(greeting.c_str(), 3), " ",
        bytes.createCopyingBuffer(greeting.c_str(), length = 2).size, " ", string.createBorrowingBuffer(greeting), " ",
        bytes.createBorrowingBuffer(c_ptrTo(raw), 2, 4), " ", bytes.createBorrowingBuffer(raw));
writeln(string.createCopyingBuffer(greeting.c_str(), 2, policy = decodePolicy.drop));
try {
  writeln(string.createCopyingBuffer(greeting.c_str(), 2));
} catch e: DecodeError {
  writeln("not UTF-8");
}

proc filled(): c_ptr(c_char) {
  const buffer = allocate(c_char, 8, clear = true);
  for i in 0..2 do buffer[i] = (0x61 + i): c_char;
  return buffer;
}
var adopted = string.createAdoptingBuffer(filled(), length = 3, size = 8);
adopted += "defghijklmnopqrstuvwxyz";
writeln(adopted, " ", adopted.size, " ", bytes.createAdoptingBuffer(filled()));
