// One channel of a query, made ready to be laid over polylines.
import { segmentsOf } from "../../envelope.js";
import type { Shape } from "../../shape.js";

/** For DTW, a window is bounded on the means of this many segments. More bound better, and take longer. */
const ENVELOPE_SEGMENTS = 32;

export interface Template {
  readonly rows: number;
  readonly normalize: boolean;
  /** The query's mean, and its norm about that. */
  readonly level: number;
  readonly norm: number;
  /** The query about its mean, and the running sums of its running sums. */
  readonly centred: Float64Array;
  readonly doubleSums: Float64Array;
  /** The least norm of a match about its mean. */
  readonly leastNorm: number;
  /** For DTW, four numbers for each segment of the envelope. Otherwise empty. */
  readonly envelope: Float64Array;
}

export function templatesOf({ query, warped }: Shape): Template[] {
  const { rows, normalize } = query;
  return query.channels.map((values, c) => {
    const origin = values[0];
    const mean = values.reduce((sum, value) => sum + (value - origin), 0) / rows;
    const centred = values.map((value) => value - origin - mean);
    const doubleSums = new Float64Array(rows + 1);
    let sum = 0;
    let energy = 0;
    for (let row = 0; row < rows; row++) {
      energy += centred[row] * centred[row];
      sum += centred[row];
      // The last running sum is 0, but for rounding.
      doubleSums[row + 1] = doubleSums[row] + (row < rows - 1 ? sum : 0);
    }
    const segments = warped ? segmentsOf(warped.channels[c], ENVELOPE_SEGMENTS) : [];
    const norm = Math.sqrt(energy);
    return {
      rows,
      normalize,
      level: origin + mean,
      norm,
      doubleSums,
      centred,
      leastNorm: query.leastSpreads[c] * Math.sqrt(rows),
      envelope: Float64Array.from(segments.flatMap(({ from, to, lower, upper }) => [from, to, lower, upper])),
    };
  });
}
