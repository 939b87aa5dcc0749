// Arrays of pixels as BMP and PNG images. A pixel has red in its lowest bits, then green, then blue.

private use ImageRaster, ImageBmp, ImagePng;
private import IO, OS.chpl_fileError, OS.POSIX.ENOTSUP;

config type pixelType = int;
config param bitsPerColor = 8;

enum imageType { bmp, png, jpg }
enum rgbColor { red = 0, green = 1, blue = 2 }

private proc colorMask param: int {
  if !isIntegralType(pixelType) then compilerError("pixelType must be an integer type");
  if 3 * bitsPerColor > numBits(pixelType) then
    compilerError("pixelType is too small for three colors of bitsPerColor");
  return (1 << bitsPerColor) - 1;
}

private inline proc colorOf(pixel: pixelType, color: int): int do
  return (pixel: int >> (color * bitsPerColor)) & colorMask;

private inline proc placed(value: int, color: int): pixelType do
  return ((value & colorMask) << (color * bitsPerColor)): pixelType;

private proc refuseJpeg(format: imageType, operation: string) throws {
  if format == imageType.jpg then
    throw chpl_fileError(ENOTSUP, "in " + operation, "JPEG images are unsupported; use imageType.png or imageType.bmp");
}

private proc isImage(arr: []) param: bool {
  if arr.isRectangular() then return arr.rank == 2;
  else return false;
}

/* `image` is a path or a `fileWriter`. The array's first row is the top one. */
proc writeImage(image, format: imageType, pixels: [] pixelType) throws {
  if !isImage(pixels) then compilerError("pixels must be a 2D rectangular array");
  refuseJpeg(format, "writeImage");
  const (rows, columns) = pixels.dims();
  if !isWithinLimits(rows.size, columns.size) then throw new owned IllegalArgumentError("pixels", sizeLimits);
  var picture = new raster(rows.size, columns.size);
  for (pixel, position) in zip(pixels, 0..) do
    for param color in 0..2 do
      picture.samples[3 * position + color] = (colorOf(pixel, color) * 255 / colorMask): uint(8);

  // The file is opened last, so that a failure leaves an earlier one as it was.
  const encoded = if format == imageType.png then encodePng(picture) else encodeBmp(picture);
  if image.type == string {
    const writer = IO.openWriter(image);
    writer.writeBytes(encoded);
    writer.close();
  } else {
    image.writeBytes(encoded);
  }
}

/* `image` is a path or a `fileReader`. The result's indices start at 0. Transparency is left out. */
proc readImage(image, format: imageType) throws {
  refuseJpeg(format, "readImage");
  var source: imageSource;
  // This form of `readAll` does not throw on an empty file, which is just a damaged image.
  var content: bytes;
  if image.type == string then IO.openReader(image).readAll(content);
  else image.readAll(content);
  if image.type == string then source = new imageSource(content, "path \"" + image + "\"");
  else source = new imageSource(content, "a fileReader");
  const picture = if format == imageType.png then decodePng(source) else decodeBmp(source);
  var pixels: [0..<picture.height, 0..<picture.width] pixelType;
  for (pixel, position) in zip(pixels, 0..) do
    for param color in 0..2 do pixel |= placed(picture.samples[3 * position + color]: int * colorMask / 255, color);
  return pixels;
}

/* `format` says which color each part of a tuple is. */
proc colorToPixel(colors: [?d] 3*pixelType, format: 3*rgbColor = (rgbColor.red, rgbColor.green, rgbColor.blue)) {
  var pixels: [d] pixelType;
  forall (pixel, parts) in zip(pixels, colors) do
    for param i in 0..2 do pixel |= placed(parts(i): int, format(i): int);
  return pixels;
}

proc pixelToColor(pixels: [?d] pixelType, format: 3*rgbColor = (rgbColor.red, rgbColor.green, rgbColor.blue)) {
  var colors: [d] 3*pixelType;
  forall (pixel, parts) in zip(pixels, colors) do
    for param i in 0..2 do parts(i) = colorOf(pixel, format(i): int): pixelType;
  return colors;
}

/* How far `value` is from the first of `bounds` to the second: from 0 to 1, and 0 if that has no answer. */
private inline proc shareOf(value, bounds): real {
  const share = (value: real - bounds(0): real) / (bounds(1): real - bounds(0): real);
  return if share > 1 then 1.0 else if share > 0 then share else 0.0;
}

private proc boundsOf(arr: []) do return (min reduce arr, max reduce arr);

/* The ends of `colorRange`, or else the least and greatest values, get `colorA` and `colorB`. */
proc interpolateColor(arr: [?d], colorA: pixelType, colorB: pixelType, colorRange: ?r = none) {
  const bounds = if isNothingType(colorRange.type) then boundsOf(arr) else colorRange;
  var pixels: [d] pixelType;
  forall (pixel, value) in zip(pixels, arr) {
    const share = shareOf(value, bounds);
    for param color in 0..2 {
      const first = colorOf(colorA, color), last = colorOf(colorB, color);
      pixel |= placed((first + (last - first) * share): int, color);
    }
  }
  return pixels;
}

/* Spreads the values evenly from `newMin` to `newMax`. */
proc downSample(arr: [?d], newMin: int = 0, newMax: int = 0xFFFFFF) {
  const bounds = boundsOf(arr);
  var samples: [d] int = forall value in arr do newMin + ((newMax - newMin) * shareOf(value, bounds)): int;
  return samples;
}

/* Each element becomes a square of `factor` by `factor`. The result's indices start at 0. */
proc scale(arr: [], factor: int) {
  if !isImage(arr) then compilerError("only a 2D rectangular array can be scaled");
  if factor < 1 then halt("an image's scale factor must be at least 1, not ", factor);
  const (rows, columns) = arr.dims();
  var scaled: [0..<rows.size * factor, 0..<columns.size * factor] arr.eltType;
  forall (i, j) in scaled.domain with (ref scaled) do
    scaled[i, j] = arr[rows.orderToIndex(i / factor), columns.orderToIndex(j / factor)];
  return scaled;
}

private proc refuseVideo() throws {
  throw chpl_fileError(ENOTSUP, "in mediaPipe", "a program cannot start ffmpeg; write each frame with writeImage");
}

/* Natively this feeds frames to `ffmpeg`. Programs that mention it compile, and making one throws. */
record mediaPipe {
  proc init(filename: string, imgType: imageType, framerate: int = 30) throws {
    init this;
    refuseVideo();
  }

  proc writeFrame(pixels: [] pixelType) throws do refuseVideo();
  proc finish() throws do refuseVideo();
}
