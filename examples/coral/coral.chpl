// The Gray-Scott model: two chemicals spread over a dish, and one feeds on the other. The page calls this as a library.

config const width = 640, height = 400;

const Dish = {0..<height, 0..<width}, Inside = Dish.expand(-1);
var food, nextFood: [Dish] real = 1.0;
var coral, nextCoral: [Dish] real;

/* The size of the picture, as (width, height). */
export proc size() do return (width: int(32), height: int(32));

/* Drops a spot of coral into the dish. */
export proc seed(x: int, y: int) {
  coral[Inside[y - 4..y + 4, x - 4..x + 4]] = 0.5;
}

/* Lets time pass, and returns how much coral there is.

   :arg feed: how fast food is added
   :arg kill: how fast coral dies
 */
export proc grow(steps: int, feed: real, kill: real): real {
  for 1..steps {
    forall (i, j) in Inside {
      const u = food[i, j], v = coral[i, j], eaten = u * v * v;
      nextFood[i, j] = u + 0.2 * spread(food, i, j) - eaten + feed * (1 - u);
      nextCoral[i, j] = v + 0.1 * spread(coral, i, j) + eaten - (feed + kill) * v;
    }
    food <=> nextFood;
    coral <=> nextCoral;
  }
  return + reduce coral;
}

inline proc spread(const ref a, i: int, j: int): real do
  return a[i - 1, j] + a[i + 1, j] + a[i, j - 1] + a[i, j + 1] - 4 * a[i, j];

/* Draws the dish, with four bytes to a pixel: red, green, blue and opacity. */
export proc paint(ref pixels: [] uint(8)) {
  forall (i, j) in Dish {
    const t = min(coral[i, j] * 2.6, 1.0), at = 4 * (i * width + j);
    pixels[at] = (10 + 245 * t): uint(8);
    pixels[at + 1] = (30 + 150 * t * t): uint(8);
    pixels[at + 2] = (70 + 60 * t): uint(8);
    pixels[at + 3] = 255;
  }
}
