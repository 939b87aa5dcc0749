// PNG images. They are written as 8-bit RGB, and read in every color type and depth, interlaced or not.

private use ImageRaster, ImageDeflate, ImageInflate;

private param signature = b"\x89PNG\r\n\x1a\n";
private param gray = 0, rgb = 2, indexed = 3, grayAlpha = 4, rgbAlpha = 6;
private param headerSize = 13, lastFilter = 4;

private proc crcOf(const ref data: bytes, first: int, size: int): int {
  var table: [0..255] int;
  for (entry, byte) in zip(table, 0..) {
    entry = byte;
    for 1..8 do entry = (entry >> 1) ^ (0xedb88320 * (entry & 1));
  }
  var crc = 0xffffffff;
  for i in first..#size do crc = table[(crc ^ data[i]) & 0xff] ^ (crc >> 8);
  return crc ^ 0xffffffff;
}

/* What a filter expects a byte to be, given those of the pixels to its left, above it, and above that one. */
private inline proc predict(filter: int, left: int, above: int, corner: int): int {
  select filter {
    when 0 do return 0;
    when 1 do return left;
    when 2 do return above;
    when 3 do return (left + above) / 2;
    otherwise {
      const toLeft = abs(above - corner), toAbove = abs(left - corner), toCorner = abs(left + above - 2 * corner);
      return if toLeft <= toAbove && toLeft <= toCorner then left else if toAbove <= toCorner then above else corner;
    }
  }
}

/* The prediction for byte `i` of the row at `start`. The row above is `stride` before it, if `stride` is not 0. */
private inline proc predictAt(const ref data, filter: int, start: int, i: int, pixelSize: int, stride: int): int {
  const at = start + i, hasLeft = i >= pixelSize;
  return predict(filter, if hasLeft then data[at - pixelSize]: int else 0,
                 if stride > 0 then data[at - stride]: int else 0,
                 if hasLeft && stride > 0 then data[at - stride - pixelSize]: int else 0);
}

/* Each row gets the filter that leaves the smallest differences. */
private proc filtered(picture: raster) {
  const size = 3 * picture.width;
  const ref samples = picture.samples;
  var rows: [0..<picture.height * (size + 1)] uint(8);
  forall row in 0..<picture.height with (ref rows) {
    const start = row * size, stride = if row > 0 then size else 0;
    var best = (max(int), 0);
    for param filter in 0..lastFilter {
      var cost = 0;
      for i in 0..<size do
        cost += abs((samples[start + i] - predictAt(samples, filter, start, i, 3, stride)): int(8): int);
      if cost < best(0) then best = (cost, filter);
    }
    rows[start + row] = best(1): uint(8);
    for i in 0..<size do
      rows[start + row + 1 + i] = (samples[start + i] - predictAt(samples, best(1), start, i, 3, stride)): uint(8);
  }
  return rows;
}

private proc putChunk(ref encoded: bytes, name: bytes, data: bytes) {
  putBigEndian(encoded, data.size);
  const start = encoded.size;
  encoded += name;
  encoded += data;
  putBigEndian(encoded, crcOf(encoded, start, encoded.size - start));
}

proc encodePng(picture: raster): bytes {
  var encoded = signature, header: bytes;
  putBigEndian(header, picture.width);
  putBigEndian(header, picture.height);
  header.appendByteValues(8, rgb, 0, 0, 0);
  putChunk(encoded, b"IHDR", header);
  putChunk(encoded, b"IDAT", deflate(filtered(picture)));
  putChunk(encoded, b"IEND", b"");
  return encoded;
}

/* What the chunks of a file say. */
record pngParts {
  var width, height, depth, colorType: int;
  var isInterlaced: bool;
  var palette, compressed: bytes;
  var dataOffset: int;

  proc channels: int {
    return if colorType == rgb then 3 else if colorType == grayAlpha then 2 else if colorType == rgbAlpha then 4 else 1;
  }

  proc rowSize(columns: int): int do return (columns * this.channels * depth + 7) / 8;

  proc ref readHeader(source: imageSource, at: int) throws {
    (width, height) = (source.bigEndian(at), source.bigEndian(at + 4));
    (depth, colorType, isInterlaced) = (source(at + 8), source(at + 9), source(at + 12) == 1);
    if !isWithinLimits(height, width) then throw source.errorAt(at, sizeLimits);
    const isPacked = depth == 1 || depth == 2 || depth == 4;
    const fits = if colorType == indexed then isPacked || depth == 8
                 else if colorType == gray then isPacked || depth == 8 || depth == 16
                 else this.channels > 1 && (depth == 8 || depth == 16);
    if !fits then throw source.errorAt(at + 8, "unknown color type or depth");
    if source(at + 10) != 0 || source(at + 11) != 0 || source(at + 12) > 1 then
      throw source.errorAt(at + 10, "unknown method of compression, filtering or interlacing");
  }

  /* The rows and columns of each pass that has a pixel. */
  iter passes() {
    // The first row, the first column and the steps of each of Adam7's passes.
    const adam7 = ((0, 0, 8, 8), (0, 4, 8, 8), (4, 0, 8, 4), (0, 2, 4, 4), (2, 0, 4, 2), (0, 1, 2, 2), (1, 0, 2, 1));
    for pass in 0..<(if isInterlaced then adam7.size else 1) {
      const (row, column, down, across) = if isInterlaced then adam7(pass) else (0, 0, 1, 1);
      if row < height && column < width then yield (row..<height by down, column..<width by across);
    }
  }
}

private proc partsOf(source: imageSource): pngParts throws {
  if !source.contents.startsWith(signature) then throw source.errorAt(0, "this is not a PNG image");
  var parts: pngParts;
  var at = signature.size;
  do {
    source.need(at, 8);
    const size = source.bigEndian(at), name = source.contents[at + 4..#4], start = at + 8;
    source.need(start, size + 4);
    if crcOf(source.contents, at + 4, size + 4) != source.bigEndian(start + size) then
      throw source.errorAt(at, "a chunk's checksum is wrong");
    if at == signature.size {
      if name != b"IHDR" || size != headerSize then throw source.errorAt(at, "the header is missing");
      parts.readHeader(source, start);
    } else if name == b"PLTE" {
      parts.palette = source.contents[start..#size];
    } else if name == b"IDAT" {
      if parts.compressed.isEmpty() then parts.dataOffset = start;
      parts.compressed += source.contents[start..#size];
    } else if name != b"IEND" && name[0..0].isUpper() {
      // A capital marks a chunk that a reader may not skip.
      throw source.errorAt(at, "the image needs a chunk that is unsupported");
    }
    at = start + size + 4;
  } while name != b"IEND";
  return parts;
}

/* A channel's value: the upper byte of 16 bits, or else as it is stored. */
private inline proc sampleAt(const ref data, start: int, position: int, depth: int): int {
  const byte = data[start + position * depth / 8]: int;
  return if depth >= 8 then byte else packedValue(byte, position, depth);
}

private proc putRow(ref picture: raster, parts: pngParts, const ref data, start: int, row: int, columns): bool {
  const channels = parts.channels, depth = parts.depth, grayStep = 255 / ((1 << min(depth, 8)) - 1);
  for (column, position) in zip(columns, 0.. by channels) {
    const first = sampleAt(data, start, position, depth);
    if parts.colorType == indexed {
      if 3 * first + 3 > parts.palette.size then return false;
      picture.put(row, column, parts.palette[3 * first], parts.palette[3 * first + 1], parts.palette[3 * first + 2]);
    } else if channels < 3 {
      picture.put(row, column, first * grayStep, first * grayStep, first * grayStep);
    } else {
      picture.put(row, column, first, sampleAt(data, start, position + 1, depth),
                  sampleAt(data, start, position + 2, depth));
    }
  }
  return true;
}

proc decodePng(source: imageSource): raster throws {
  const parts = partsOf(source), pixelSize = parts.rowSize(1);
  var size = 0;
  for (rows, columns) in parts.passes() do size += rows.size * (1 + parts.rowSize(columns.size));
  // Checked first, so that a small file cannot ask for much memory.
  if size > mostExpansion * parts.compressed.size then throw source.errorAt(parts.dataOffset, tooLittleData);
  var data: [0..<size] uint(8);
  const problem = inflate(parts.compressed, data);
  if !problem.isEmpty() then throw source.errorAt(parts.dataOffset, problem);

  var picture = new raster(parts.height, parts.width);
  var start = 1;
  for (rows, columns) in parts.passes() {
    const rowSize = parts.rowSize(columns.size);
    for row in rows {
      const filter = data[start - 1]: int, stride = if row == rows.first then 0 else rowSize + 1;
      if filter > lastFilter then
        throw source.errorAt(parts.dataOffset, "row " + row: string + " has an unknown filter");
      for i in 0..<rowSize do data[start + i] += predictAt(data, filter, start, i, pixelSize, stride): uint(8);
      if !putRow(picture, parts, data, start, row, columns) then
        throw source.errorAt(parts.dataOffset, "row " + row: string + " has a color that is not in the palette");
      start += rowSize + 1;
    }
  }
  return picture;
}
