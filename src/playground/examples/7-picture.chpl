// Julia set as a picture: the files that a program writes
// can be downloaded below its output, and images are shown.
use Image;

config const width = 480, height = 320, limit = 120;
config const c = -0.75 + 0.14i;

var shade: [0..<height, 0..<width] real;

forall (row, column) in shade.domain {
  var z = (3.3 * column / width - 1.65,
           2.2 * row / height - 1.1): complex;
  var steps = 0;
  while steps < limit && z.re ** 2 + z.im ** 2 < 4 {
    z = z * z + c;
    steps += 1;
  }
  shade[row, column] = sqrt(steps: real);
}

writeImage("julia.png", imageType.png,
           interpolateColor(shade, 0x301000, 0x80E0FF));
writeln("wrote julia.png");
