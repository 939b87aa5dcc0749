// What the image formats share: pixels as bytes, and the reading and writing of numbers.

private import OS.BadFormatError;

private param mostPixels = 1 << 27;

param sizeLimits = "an image must have from 1 to " + mostPixels: string + " pixels";

proc isWithinLimits(height: int, width: int): bool do return height > 0 && width > 0 && height <= mostPixels / width;

/* Red, green and blue for each pixel, row by row from the top. */
record raster {
  var height, width: int;
  var samples: [0..<3 * height * width] uint(8);

  inline proc ref put(row: int, column: int, red: int, green: int, blue: int) {
    const at = 3 * (row * width + column);
    (samples[at], samples[at + 1], samples[at + 2]) = (red: uint(8), green: uint(8), blue: uint(8));
  }
}

/* An image file's bytes. */
record imageSource {
  var contents: bytes;
  var origin: string;

  proc errorAt(offset: int, problem: string): owned Error {
    return new owned BadFormatError("in readImage with " + origin + " offset " + offset: string, problem);
  }

  proc need(offset: int, size: int) throws {
    if offset + size > contents.size then throw this.errorAt(contents.size, "the image is cut short");
  }

  inline proc this(offset: int): int do return contents[offset]: int;

  proc littleEndian(offset: int, size: int): int {
    var number = 0;
    for i in 0..<size do number |= this(offset + i) << (8 * i);
    return number;
  }

  proc bigEndian(offset: int): int {
    return this(offset) << 24 | this(offset + 1) << 16 | this(offset + 2) << 8 | this(offset + 3);
  }
}

proc putLittleEndian(ref target: bytes, number: int, size: int) {
  for i in 0..<size do target.appendByteValues((number >> (8 * i)): uint(8));
}

proc putBigEndian(ref target: bytes, number: int) {
  for i in 0..3 by -1 do target.appendByteValues((number >> (8 * i)): uint(8));
}

/* The value at `position` among those of `depth` bits, at most 8, that are packed into `byte`, high bits first. */
inline proc packedValue(byte: int, position: int, depth: int): int {
  return (byte >> (8 - depth - position * depth % 8)) & ((1 << depth) - 1);
}
