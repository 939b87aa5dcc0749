// Numbers and places as the playground words them.

import { FILE_NAME } from "./compiler.js";

/** With a unit that keeps the number short. */
export function formatSeconds(seconds: number): string {
  const [scale, unit] = seconds >= 1 ? [1, "s"] : seconds >= 1e-3 ? [1e3, "ms"] : [1e6, "µs"];
  return `${Number((seconds * scale).toPrecision(3))} ${unit}`;
}

export function countOf(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The playground has one file, so its name would only take room. */
export function shortPlace(place: string): string {
  return place.replace(`${FILE_NAME}:`, "line ");
}
