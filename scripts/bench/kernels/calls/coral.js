// The twin of examples/coral/coral.chpl in plain JavaScript, with the same operations in the same order.

export function dishOf(width, height) {
  let [food, nextFood] = [1, 1].map(() => new Float64Array(width * height).fill(1));
  let [coral, nextCoral] = [0, 0].map(() => new Float64Array(width * height));

  function step(food, coral, nextFood, nextCoral, feed, kill) {
    for (let i = 1; i < height - 1; i++) {
      for (let at = i * width + 1, end = at + width - 2; at < end; at++) {
        const u = food[at];
        const v = coral[at];
        const eaten = u * v * v;
        const foodSpread = food[at - width] + food[at + width] + food[at - 1] + food[at + 1] - 4 * u;
        const coralSpread = coral[at - width] + coral[at + width] + coral[at - 1] + coral[at + 1] - 4 * v;
        nextFood[at] = u + 0.2 * foodSpread - eaten + feed * (1 - u);
        nextCoral[at] = v + 0.1 * coralSpread + eaten - (feed + kill) * v;
      }
    }
  }

  return {
    seed(x, y) {
      for (let i = y - 4; i <= y + 4; i++) coral.fill(0.5, i * width + x - 4, i * width + x + 5);
    },
    grow(steps, feed, kill) {
      for (; steps > 0; steps--) {
        step(food, coral, nextFood, nextCoral, feed, kill);
        [food, nextFood, coral, nextCoral] = [nextFood, food, nextCoral, coral];
      }
      let sum = 0;
      for (let at = 0; at < coral.length; at++) sum += coral[at];
      return sum;
    },
  };
}
