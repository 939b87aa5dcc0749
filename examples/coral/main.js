/* global document, requestAnimationFrame */

import { load } from "./coral.chpl";

const STEPS_PER_FRAME = 30;
const canvas = document.querySelector("canvas");
const [feed, kill] = document.querySelectorAll("input");
const status = document.querySelector("output");

async function main() {
  const { exports: dish, allocate } = await load();
  const [width, height] = await dish.size();
  Object.assign(canvas, { width, height });
  const context = canvas.getContext("2d");
  const image = context.createImageData(width, height);
  const pixels = allocate(Uint8Array, image.data.length);

  // Calls overlap, so a drop waits here until no step is under way.
  const drops = Array.from({ length: 14 }, (_, i) => [((i + 0.5) * width) / 14, (i * 157 + 60) % height]);
  canvas.onpointerdown = canvas.onpointermove = ({ buttons, offsetX, offsetY }) => {
    const scale = width / canvas.clientWidth;
    if (buttons) drops.push([offsetX * scale, offsetY * scale]);
  };

  for (let steps = STEPS_PER_FRAME; ; steps += STEPS_PER_FRAME) {
    for (const [x, y] of drops.splice(0)) await dish.seed(Math.round(x), Math.round(y));
    await dish.grow(STEPS_PER_FRAME, feed.valueAsNumber, kill.valueAsNumber);
    await dish.paint(pixels);
    // A canvas takes no shared memory.
    image.data.set(pixels);
    context.putImageData(image, 0, 0);
    status.value = `${steps} steps`;
    await new Promise(requestAnimationFrame);
  }
}

main().catch((error) => (status.value = String(error)));
