import { firstWhere } from "@mrpyca/series/internal";

/** Windows, by their first rows: from `first` up to, but without, `end`. */
export interface Span {
  readonly first: number;
  readonly end: number;
}

/** The parts of some spans, which are in order and do not overlap, that lie within `first` and `end`. */
export function spansWithin(spans: readonly Span[], first: number, end: number): Span[] {
  const within: Span[] = [];
  if (first >= end) return within;
  for (let i = firstWhere(0, spans.length, (at) => spans[at].end > first); spans[i]?.first < end; i++) {
    within.push({ first: Math.max(first, spans[i].first), end: Math.min(end, spans[i].end) });
  }
  return within;
}

/** The sections of ones. One ends before each window that `cuts` marks too. */
export function spansOf(marks: Uint8Array, cuts?: Uint8Array): Span[] {
  const spans: Span[] = [];
  let first = marks.indexOf(1);
  while (first >= 0) {
    const gap = marks.indexOf(0, first);
    const stop = gap < 0 ? marks.length : gap;
    while (first < stop) {
      const cut = cuts ? cuts.subarray(first + 1, stop).indexOf(1) : -1;
      const end = cut < 0 ? stop : first + 1 + cut;
      spans.push({ first, end });
      first = end;
    }
    first = marks.indexOf(1, stop);
  }
  return spans;
}

export function sizeOf(spans: readonly Span[]): number {
  return spans.reduce((sum, { first, end }) => sum + end - first, 0);
}
