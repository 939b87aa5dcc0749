// Compresses to a zlib stream: greedy matches from hash chains, and a Huffman code of its own for each block.

private use ImageZlib, ImageRaster;
private import BitOps.clz;

private param windowSize = 1 << 15, hashBits = 15, mostTries = 16, blockTokens = 1 << 15;

record bitWriter {
  var output: bytes;
  var bits, count: int;

  inline proc ref put(value: int, size: int) {
    bits |= value << count;
    count += size;
    while count >= 8 {
      output.appendByteValues(bits: uint(8));
      bits >>= 8;
      count -= 8;
    }
  }
}

record huffmanCode {
  const size, longest: int;
  var weights, lengths, codes: [0..<size] int;

  /* Joins the two lightest trees until one is left, and gives each symbol its depth. Returns the greatest. */
  proc ref measure(): int {
    var weight = weights, tree: [0..<size] int = for symbol in 0..<size do symbol;
    var deepest = 0;
    for length in lengths do length = 0;
    while true {
      var first = -1, second = -1;
      for i in 0..<size {
        if weight[i] == 0 then continue;
        if first < 0 || weight[i] < weight[first] then (first, second) = (i, first);
        else if second < 0 || weight[i] < weight[second] then second = i;
      }
      if second < 0 then break;
      weight[first] += weight[second];
      weight[second] = 0;
      for i in 0..<size {
        if tree[i] != first && tree[i] != second then continue;
        tree[i] = first;
        lengths[i] += 1;
        deepest = max(deepest, lengths[i]);
      }
    }
    return deepest;
  }

  proc ref build() {
    // A code needs two symbols.
    for symbol in 0..1 do weights[symbol] = max(weights[symbol], 1);
    // More even weights give a flatter tree.
    while this.measure() > longest do
      for weight in weights do weight = (weight + 1) / 2;
    assignCodes(lengths, codes);
  }

  inline proc put(ref writer: bitWriter, symbol: int) do writer.put(codes[symbol], lengths[symbol]);
}

private inline proc highestBit(value: int): int do return 63 - clz(value): int;

private inline proc lengthSymbol(length: int): int {
  if length == longestMatch then return literalSymbols - 1;
  const above = length - shortestMatch, extra = highestBit(above | 4) - 2;
  return firstLengthSymbol + 4 * extra + (above >> extra);
}

private inline proc distanceSymbol(distance: int): int {
  const above = distance - 1, extra = highestBit(above | 2) - 1;
  return 2 * extra + (above >> extra);
}

/* The symbols that spell code lengths, each with the value and the number of its extra bits. */
private iter spelled(const ref lengths: [] int): (int, int, int) {
  var at = 0;
  while at < lengths.size {
    var zeros = 0;
    while zeros < 138 && at + zeros < lengths.size && lengths[at + zeros] == 0 do zeros += 1;
    yield if zeros >= 11 then (longZerosSymbol, zeros - 11, 7)
          else if zeros >= 3 then (shortZerosSymbol, zeros - 3, 3) else (lengths[at], 0, 0);
    at += if zeros >= 3 then zeros else 1;
  }
}

private proc putCodes(ref writer: bitWriter, literals: huffmanCode, distances: huffmanCode) {
  var all: [0..<literalSymbols + distanceSymbols] int;
  for i in all.domain do
    all[i] = if i < literalSymbols then literals.lengths[i] else distances.lengths[i - literalSymbols];
  var spelling = new huffmanCode(lengthSymbols, longest = 7);
  for (symbol, _, _) in spelled(all) do spelling.weights[symbol] += 1;
  spelling.build();
  writer.put(literalSymbols - firstLengthSymbol, 5);
  writer.put(distanceSymbols - 1, 5);
  writer.put(lengthSymbols - 4, 4);
  for i in 0..<lengthSymbols do writer.put(spelling.lengths[lengthOrder[i]], 3);
  for (symbol, extra, size) in spelled(all) {
    spelling.put(writer, symbol);
    writer.put(extra, size);
  }
}

/* A token is a match's length and distance, or a byte and 0. */
private proc putBlock(ref writer: bitWriter, const ref tokens: [] (int, int), isLast: bool) {
  var literals = new huffmanCode(literalSymbols, longestCode),
      distances = new huffmanCode(distanceSymbols, longestCode);
  literals.weights[endOfBlock] = 1;
  for (value, distance) in tokens {
    literals.weights[if distance == 0 then value else lengthSymbol(value)] += 1;
    if distance > 0 then distances.weights[distanceSymbol(distance)] += 1;
  }
  literals.build();
  distances.build();

  param ownCodes = 2;
  writer.put(isLast: int, 1);
  writer.put(ownCodes, 2);
  putCodes(writer, literals, distances);
  for (value, distance) in tokens {
    if distance == 0 {
      literals.put(writer, value);
      continue;
    }
    const (shortest, lengthBits) = matchLengthOf(lengthSymbol(value));
    const (nearest, distanceBits) = distanceOf(distanceSymbol(distance));
    literals.put(writer, lengthSymbol(value));
    writer.put(value - shortest, lengthBits);
    distances.put(writer, distanceSymbol(distance));
    writer.put(distance - nearest, distanceBits);
  }
  literals.put(writer, endOfBlock);
}

/* Links each position to the one before it whose next three bytes hash alike. Positions count from 1; 0 is none. */
record matchFinder {
  var latest: [0..<1 << hashBits] int(32);
  var earlier: [0..<windowSize] int(32);

  /* Notes the position, and returns the last one like it. */
  inline proc ref visit(const ref data, at: int): int {
    const key = data[at]: int | data[at + 1]: int << 8 | data[at + 2]: int << 16;
    ref head = latest[(key * 0x9e3779b1 >> 17) & ((1 << hashBits) - 1)];
    const former = head;
    earlier[at & (windowSize - 1)] = former;
    head = (at + 1): int(32);
    return former - 1;
  }

  proc ref tokenAt(const ref data, at: int, size: int): (int, int) {
    const most = min(longestMatch, size - at);
    if most < shortestMatch then return (data[at]: int, 0);
    var best = shortestMatch - 1, distance = 0, candidate = this.visit(data, at);
    for 1..mostTries {
      if candidate < 0 || at - candidate >= windowSize || best == most then break;
      if data[candidate + best] == data[at + best] {
        var length = 0;
        while length < most && data[candidate + length] == data[at + length] do length += 1;
        if length > best then (best, distance) = (length, at - candidate);
      }
      candidate = earlier[candidate & (windowSize - 1)] - 1;
    }
    if distance == 0 then return (data[at]: int, 0);
    for inside in at + 1..min(at + best - 1, size - shortestMatch) do this.visit(data, inside);
    return (best, distance);
  }
}

/* The indices of `data` start at 0. */
proc deflate(const ref data: [] uint(8)): bytes {
  var writer = new bitWriter(b"\x78\x9c"), finder: matchFinder;
  var tokens: [0..<blockTokens] (int, int);
  const size = data.size;
  var at = 0;
  do {
    var count = 0;
    while at < size && count < blockTokens {
      const (value, distance) = finder.tokenAt(data, at, size);
      tokens[count] = (value, distance);
      count += 1;
      at += if distance == 0 then 1 else value;
    }
    putBlock(writer, tokens[0..<count], isLast = at == size);
  } while at < size;
  writer.put(0, 7);
  putBigEndian(writer.output, adlerOf(data));
  return writer.output;
}
