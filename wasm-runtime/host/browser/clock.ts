/** In nanoseconds. Each worker's clock starts anew, so the origin is added to bring them together. */
export function monotonicTime(): bigint {
  return BigInt(Math.round((performance.timeOrigin + performance.now()) * 1000)) * 1000n;
}
