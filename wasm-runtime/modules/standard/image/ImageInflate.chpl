// Expands a zlib stream whose size is known beforehand.

private use ImageZlib;

/* No stream expands to more than this many times its size. */
param mostExpansion = 1032;

param tooLittleData = "the image has too little data for its size";
private param damaged = "the compressed data is damaged", tooMuchData = "the image has too much data for its size";

/* Bits come lowest first. Past the end they are zeros, which `isOverrun` tells. */
record bitReader {
  const input: chpl_textSpan;
  var position, bits, count: int;

  inline proc ref peek(size: int): int {
    while count < size {
      if position < input.size then bits |= input(position) << count;
      position += 1;
      count += 8;
    }
    return bits & ((1 << size) - 1);
  }

  inline proc ref take(size: int): int {
    const value = this.peek(size);
    bits >>= size;
    count -= size;
    return value;
  }

  proc ref finishByte() do this.take(count % 8);

  inline proc isOverrun: bool do return 8 * position - count > 8 * input.size;
}

/* For each value of the next `width` bits, 16 times the symbol that they start, plus its length; or else 0. */
record decodingTable {
  var width: int;
  var entries: [0..<1 << longestCode] int(16);

  proc ref build(const ref lengths: [] int): bool {
    var codes: [0..<lengths.size] int;
    if !assignCodes(lengths, codes) then return false;
    width = 0;
    for length in lengths do width = max(width, length);
    for i in 0..<1 << width do entries[i] = 0;
    for (length, code, symbol) in zip(lengths, codes, 0..) do
      if length > 0 then
        for i in code..<1 << width by 1 << length do entries[i] = (16 * symbol + length): int(16);
    return true;
  }

  /* Negative if the bits are no code. */
  inline proc decode(ref reader: bitReader): int {
    const entry = entries[reader.peek(width)]: int;
    reader.take(entry & 15);
    return if entry == 0 then -1 else entry >> 4;
  }
}

private proc useFixedCodes(ref literals: decodingTable, ref distances: decodingTable) {
  var lengths: [0..287] int;
  for (length, symbol) in zip(lengths, 0..) do
    length = if symbol < 144 then 8 else if symbol < 256 then 9 else if symbol < 280 then 7 else 8;
  literals.build(lengths);
  for length in lengths do length = 5;
  distances.build(lengths[0..<distanceSymbols]);
}

private proc readCodes(ref reader: bitReader, ref literals: decodingTable, ref distances: decodingTable): bool {
  const literalCount = firstLengthSymbol + reader.take(5), distanceCount = 1 + reader.take(5);
  var codeLengths: [0..<lengthSymbols] int, lengths: [0..<literalCount + distanceCount] int;
  for i in 0..<4 + reader.take(4) do codeLengths[lengthOrder[i]] = reader.take(3);
  // The table of literals is free until the lengths are known.
  if !literals.build(codeLengths) then return false;
  var filled = 0;
  while filled < lengths.size {
    const symbol = literals.decode(reader);
    if symbol < 0 || (symbol == repeatSymbol && filled == 0) then return false;
    const length = if symbol < repeatSymbol then symbol else if symbol == repeatSymbol then lengths[filled - 1] else 0;
    const run = if symbol < repeatSymbol then 1 else if symbol == repeatSymbol then 3 + reader.take(2)
                else if symbol == shortZerosSymbol then 3 + reader.take(3) else 11 + reader.take(7);
    if filled + run > lengths.size then return false;
    for i in filled..#run do lengths[i] = length;
    filled += run;
  }
  return literals.build(lengths[..<literalCount]) && distances.build(lengths[literalCount..]);
}

private proc copyStored(ref reader: bitReader, ref output: [] uint(8), ref filled: int): string {
  reader.finishByte();
  const size = reader.take(16);
  if reader.take(16) != size ^ 0xffff then return damaged;
  if filled + size > output.size then return tooMuchData;
  for i in filled..#size do output[i] = reader.take(8): uint(8);
  filled += size;
  return "";
}

private proc expandBlock(ref reader: bitReader, literals: decodingTable, distances: decodingTable,
                         ref output: [] uint(8), ref filled: int): string {
  const size = output.size;
  while !reader.isOverrun {
    const symbol = literals.decode(reader);
    if symbol == endOfBlock then break;
    if symbol < 0 || symbol >= literalSymbols then return damaged;
    if symbol < endOfBlock {
      if filled == size then return tooMuchData;
      output[filled] = symbol: uint(8);
      filled += 1;
      continue;
    }
    const (shortest, lengthBits) = matchLengthOf(symbol), length = shortest + reader.take(lengthBits);
    const distanceSymbol = distances.decode(reader);
    if distanceSymbol < 0 || distanceSymbol >= distanceSymbols then return damaged;
    const (nearest, distanceBits) = distanceOf(distanceSymbol), distance = nearest + reader.take(distanceBits);
    if distance > filled then return damaged;
    if filled + length > size then return tooMuchData;
    for i in filled..#length do output[i] = output[i - distance];
    filled += length;
  }
  return "";
}

/* Fills `output`, whose indices start at 0. Returns what is wrong with the stream, or else nothing. */
proc inflate(const ref compressed: bytes, ref output: [] uint(8)): string {
  param deflateMethod = 8, needsDictionary = 0x20;
  var reader = new bitReader(compressed.chpl_view);
  const method = reader.take(8), flags = reader.take(8);
  if method & 15 != deflateMethod || (method << 8 | flags) % 31 != 0 || flags & needsDictionary != 0 then
    return damaged;

  var literals, distances: decodingTable;
  var filled = 0;
  do {
    const isLast = reader.take(1) == 1, kind = reader.take(2);
    if kind == 1 then useFixedCodes(literals, distances);
    const problem = if kind == 0 then copyStored(reader, output, filled)
                    else if kind == 3 || (kind == 2 && !readCodes(reader, literals, distances)) then damaged
                    else expandBlock(reader, literals, distances, output, filled);
    if reader.isOverrun then return tooLittleData;
    if !problem.isEmpty() then return problem;
  } while !isLast;
  if filled < output.size then return tooLittleData;

  reader.finishByte();
  var checksum = 0;
  for 1..4 do checksum = checksum << 8 | reader.take(8);
  return if checksum == adlerOf(output) then "" else damaged;
}
