// Sorting, grouping and summing the spans of a timeline.

import type { Span } from "../../wasm-runtime/host/timeline.js";

export const byStart = (a: Span, b: Span): number => a.start - b.start;

export function groupBy<K>(spans: readonly Span[], keyOf: (span: Span) => K): Map<K, Span[]> {
  const groups = new Map<K, Span[]>();
  for (const span of spans) {
    const key = keyOf(span);
    if (!groups.get(key)?.push(span)) groups.set(key, [span]);
  }
  return groups;
}

export const secondsIn = (spans: readonly Span[]): number =>
  spans.reduce((sum, { start, end }) => sum + end - start, 0);
