// What compressing and expanding share of zlib's format (RFC 1950) and of DEFLATE (RFC 1951).

param longestCode = 15, endOfBlock = 256, firstLengthSymbol = 257, literalSymbols = 286, distanceSymbols = 30;
param shortestMatch = 3, longestMatch = 258;

/* A block's code lengths are themselves coded: 16 repeats the last one, and 17 and 18 are runs of zeros. */
param lengthSymbols = 19, repeatSymbol = 16, shortZerosSymbol = 17, longZerosSymbol = 18;

/* The order in which a block gives the lengths of that code. */
param lengthOrder = b"\x10\x11\x12\x00\x08\x07\x09\x06\x0a\x05\x0b\x04\x0c\x03\x0d\x02\x0e\x01\x0f";

/* The least value of a symbol that stands for a range of them, and how many extra bits choose among those. */
inline proc matchLengthOf(symbol: int): (int, int) {
  const i = symbol - firstLengthSymbol, extra = i / 4 - 1;
  if symbol == literalSymbols - 1 then return (longestMatch, 0);
  return if i < 4 then (shortestMatch + i, 0) else (shortestMatch + ((4 + i % 4) << extra), extra);
}

inline proc distanceOf(symbol: int): (int, int) {
  const extra = symbol / 2 - 1;
  return if symbol < 2 then (1 + symbol, 0) else (1 + ((2 + symbol % 2) << extra), extra);
}

/* The canonical Huffman codes with these lengths, each with its first bit lowest. False if they cannot all exist. */
proc assignCodes(const ref lengths: [] int, ref codes: [] int): bool {
  var next = 0;
  for length in 1..longestCode {
    for (wanted, code) in zip(lengths, codes) {
      if wanted != length then continue;
      if next == 1 << length then return false;
      code = 0;
      for bit in 0..<length do code |= ((next >> bit) & 1) << (length - 1 - bit);
      next += 1;
    }
    next *= 2;
  }
  return true;
}

proc adlerOf(const ref data: [] uint(8)): int {
  param modulus = 65521, safeRun = 1 << 20;
  var low = 1, high = 0;
  for start in 0..<data.size by safeRun {
    for i in start..<min(start + safeRun, data.size) {
      low += data[i];
      high += low;
    }
    low %= modulus;
    high %= modulus;
  }
  return high << 16 | low;
}
