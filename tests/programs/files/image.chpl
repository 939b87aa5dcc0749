use Image, IO, FileSystem;

var colors: [1..2, 1..3] 3*int = reshape([(255, 0, 0), (0, 255, 0), (0, 0, 255), (1, 2, 3), (0, 0, 0), (9, 8, 7)], {1..2, 1..3});
const pixels = colorToPixel(colors), reversed = (rgbColor.blue, rgbColor.green, rgbColor.red);
writef("%xu %xu\n", pixels[2, 1], colorToPixel(colors, format = reversed)[2, 1]);
writeln(pixelToColor(pixels, reversed)[2, 3], " ", && reduce (pixelToColor(pixels) == colors));

const heat = reshape([0.0, 1.0, 2.0, 4.0], {0..1, 0..1});
writeln(pixelToColor(interpolateColor(heat, 0x0000c8, 0x640000)));
writeln(interpolateColor(heat, 0, 100, colorRange = (1, 3)), "\n", downSample(heat, 10, 18));
writeln(interpolateColor(heat[0..0, 0..0], 7, 100));
writeln(scale(pixels[2..2, 2..3], 2));

for format in (imageType.bmp, imageType.png) {
  writeImage("image.tmp", format, pixels);
  const back = readImage("image.tmp", format), memory = openMemFile();
  writeImage(memory.writer(), format, pixels[.., 1..3 by 2]);
  writeln(back.domain, " ", && reduce (back == pixels), " ", readImage(memory.reader(), format)[1, 1] == pixels[2, 3]);
}

try { readImage("image.tmp", imageType.bmp); } catch e: BadFormatError { writeln(e.message()); }
try { writeImage("image.tmp", imageType.jpg, pixels); } catch e { writeln(e.message()); }
try { writeImage("image.tmp", imageType.png, pixels[1..0, ..]); } catch e { writeln(e.message()); }
writeln(readImage("image.tmp", imageType.png).size);
remove("image.tmp");
try {
  var pipe = new mediaPipe("film.mp4", imageType.bmp, framerate = 10);
  pipe.writeFrame(pixels);
  pipe.finish();
} catch e {
  writeln(e.message());
}
