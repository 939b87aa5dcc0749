// Windows bitmaps. They are written with 24 bits to a pixel, and read with any number, if not compressed.

private use ImageRaster;
private import BitOps.ctz;

private param fileHeaderSize = 14, coreHeaderSize = 12, infoHeaderSize = 40;
private param uncompressed = 0, bitFields = 3;

/* Rows are padded to whole words. */
private proc rowSize(width: int, depth: int): int do return (width * depth + 31) / 32 * 4;

proc encodeBmp(picture: raster): bytes {
  param start = fileHeaderSize + infoHeaderSize, pixelsPerMeter = 2835;
  const width = picture.width, size = picture.height * rowSize(width, 24);
  var encoded = b"BM";
  for field in (start + size, 0, start, infoHeaderSize, width, picture.height) do putLittleEndian(encoded, field, 4);
  for planesAndDepth in (1, 24) do putLittleEndian(encoded, planesAndDepth, 2);
  for field in (uncompressed, size, pixelsPerMeter, pixelsPerMeter, 0, 0) do putLittleEndian(encoded, field, 4);
  const ref samples = picture.samples;
  for row in 0..<picture.height by -1 {
    for at in 3 * row * width..#3 * width by 3 do
      encoded.appendByteValues(samples[at + 2], samples[at + 1], samples[at]);
    putLittleEndian(encoded, 0, rowSize(width, 24) - 3 * width);
  }
  return encoded;
}

/* The bits of `pixel` under `mask`, stretched to 0..255. */
private inline proc masked(pixel: int, mask: int): int {
  const shift = ctz(mask): int;
  return ((pixel & mask) >> shift) * 255 / (mask >> shift);
}

private proc masksOf(source: imageSource, depth: int, compression: int): 3*int throws {
  if compression != bitFields then return if depth == 16 then (0x7c00, 0x3e0, 0x1f) else (0xff0000, 0xff00, 0xff);
  param at = fileHeaderSize + infoHeaderSize;
  source.need(at, 12);
  const masks = (source.littleEndian(at, 4), source.littleEndian(at + 4, 4), source.littleEndian(at + 8, 4));
  if min((...masks)) == 0 then throw source.errorAt(at, "a color has no bits");
  return masks;
}

proc decodeBmp(source: imageSource): raster throws {
  if !source.contents.startsWith(b"BM") then throw source.errorAt(0, "this is not a BMP image");
  source.need(0, fileHeaderSize + 4);
  const start = source.littleEndian(10, 4), headerSize = source.littleEndian(fileHeaderSize, 4);
  const isCore = headerSize == coreHeaderSize;
  if !isCore && headerSize < infoHeaderSize then throw source.errorAt(fileHeaderSize, "unknown kind of BMP header");
  source.need(fileHeaderSize, headerSize);

  const width = source.littleEndian(18, if isCore then 2 else 4);
  // A negative height puts the top row first.
  const signedHeight = if isCore then source.littleEndian(20, 2) else source.littleEndian(22, 4): int(32): int;
  const height = abs(signedHeight), depthAt = if isCore then 24 else 28, depth = source.littleEndian(depthAt, 2);
  const compression = if isCore then uncompressed else source.littleEndian(30, 4);
  if !isWithinLimits(height, width) then throw source.errorAt(18, sizeLimits);
  if compression != uncompressed && compression != bitFields then
    throw source.errorAt(30, "compressed BMP images are unsupported");
  if depth != 1 && depth != 4 && depth != 8 && depth != 16 && depth != 24 && depth != 32 then
    throw source.errorAt(depthAt, "a pixel cannot have " + depth: string + " bits");
  source.need(start, height * rowSize(width, depth));

  const masks = masksOf(source, depth, compression);
  const palette = fileHeaderSize + headerSize, entrySize = if isCore then 3 else 4;
  var picture = new raster(height, width);
  for row in 0..<height {
    const rowStart = start + (if signedHeight < 0 then row else height - 1 - row) * rowSize(width, depth);
    for column in 0..<width {
      const at = rowStart + column * depth / 8;
      if depth > 8 {
        const pixel = source.littleEndian(at, depth / 8);
        picture.put(row, column, masked(pixel, masks(0)), masked(pixel, masks(1)), masked(pixel, masks(2)));
      } else {
        const entry = palette + entrySize * packedValue(source(at), column, depth);
        if entry + entrySize > start then throw source.errorAt(at, "a pixel's color is not in the palette");
        picture.put(row, column, source(entry + 2), source(entry + 1), source(entry));
      }
    }
  }
  return picture;
}
