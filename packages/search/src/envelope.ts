import type { Envelope } from "./warped-query.js";

/** Rows `from` up to `to` of a candidate, with the means of the query's envelope there. */
export interface Segment {
  readonly from: number;
  readonly to: number;
  readonly lower: number;
  readonly upper: number;
}

/** A warped distance is at least that of a candidate's means on these segments from the space between their own. */
export function segmentsOf({ lower, upper }: Envelope, most: number): Segment[] {
  const count = Math.min(most, lower.length);
  const edgeOf = (k: number): number => Math.round((k * lower.length) / count);
  const mean = (values: Float64Array): number =>
    values[0] + values.reduce((sum, value) => sum + (value - values[0]), 0) / values.length;
  return Array.from({ length: count }, (_, k) => {
    const from = edgeOf(k);
    const to = edgeOf(k + 1);
    return { from, to, lower: mean(lower.subarray(from, to)), upper: mean(upper.subarray(from, to)) };
  });
}
