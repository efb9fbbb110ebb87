import { type Approximation, createSeries, OptionError } from "@mrpyca/series";
import { allRows, channelFactors } from "@mrpyca/series/internal";
import type { Problem } from "../problem/problem.js";
import type { Samples } from "../samples.js";
import { alongChord } from "./segment-distance.js";

/** The channels as coordinates of a shape. */
export interface Curve extends Samples {
  /** The tolerance in scaled units, when the curve was made for one. */
  readonly reach: number;
}

/** Coordinates are scaled by the problem's factors, or so that `tolerances` all become the same distance. */
export function toCurve({ complete, factors, options }: Problem, tolerances?: Float64Array): Curve {
  const reach = Math.max(0, ...(tolerances ?? []).filter(Number.isFinite));
  if (reach > 0 && tolerances?.includes(0)) {
    throw new OptionError("With the perpendicular cost, maxError must be 0 for every channel or for none.");
  }
  const channels = [...complete.channels];
  const scales = Array.from(tolerances?.map((tolerance) => (tolerance === 0 ? 1 : reach / tolerance)) ?? factors);
  if (channels.length === 1) {
    const clock = createSeries({ channels: [complete.time ?? Float64Array.from(allRows(complete.rows))] });
    channels.push(clock.channels[0]);
    scales.push(tolerances ? 1 : channelFactors(clock, { scale: options.scale })[0]);
  }
  return { rows: complete.rows, channels, factors: Float64Array.from(scales), time: undefined, ties: "none", reach };
}

/**
 * `error` is Perez and Vidal's, to the line through each chord. A channel's errors are its part of the step from a row
 * to the nearest point of the segment itself. Rows with a missing coordinate add nothing.
 */
export function measureCurve(
  problem: Problem,
  path: Uint32Array,
  tolerances?: Float64Array,
): Pick<Approximation, "error" | "channels"> {
  const curve = toCurve(problem);
  const nearest = tolerances ? toCurve(problem, tolerances) : curve;
  const { series, observed } = problem;
  const used = observed.filter((_, c) => series.stats[c].missing > 0 && series.stats[c].missing < series.rows);
  const squares = new Float64Array(curve.channels.length);
  const largest = new Float64Array(curve.channels.length);
  let total = 0;
  for (let k = 1; k < path.length; k++) {
    const [start, end] = [path[k - 1], path[k]];
    for (let row = start + 1; row < end; row++) {
      if (used.length > 0 && used.some((values) => Number.isNaN(values[row]))) continue;
      const onLine = alongChord(curve, start, end, row);
      const onSegment = Math.min(1, Math.max(0, nearest === curve ? onLine : alongChord(nearest, start, end, row)));
      for (let c = 0; c < squares.length; c++) {
        const values = curve.channels[c];
        const offset = values[row] - values[start];
        const rise = values[end] - values[start];
        total += ((offset - onLine * rise) * curve.factors[c]) ** 2;
        squares[c] += (offset - onSegment * rise) ** 2;
        largest[c] = Math.max(largest[c], Math.abs(offset - onSegment * rise));
      }
    }
  }
  const channels = series.names.map((name, c) => ({
    name,
    rmsError: Math.sqrt(squares[c] / (series.rows - series.stats[c].missing || 1)),
    maxError: largest[c],
  }));
  return { error: Math.sqrt(total), channels };
}
