// Groups as one problem: each on its own scale, one after another, and pinned where they meet. A solver then gives each
// group the vertices that lower the total error most, without knowing that there are groups.
import type { Surcharge } from "@mrpyca/cost/internal";
import type { Series } from "@mrpyca/series";
import { between, describeChannel, lowerBound } from "@mrpyca/series/internal";
import type { Problem } from "./problem.js";

export function joinProblems(series: Series, parts: readonly Problem[]): Problem {
  const starts = startsOf(parts);
  const rows = starts[parts.length];
  const joined = (valuesOf: (part: Problem) => Float64Array, channel: number): Float64Array => {
    const values = new Float64Array(rows);
    parts.forEach((part, g) => {
      writeScaled(valuesOf(part), part.complete.stats[channel].mean, part.factors[channel], values, starts[g]);
    });
    return values;
  };
  const time = new Float64Array(rows);
  parts.forEach(({ complete }, g) => {
    time.set(complete.time as Float64Array, starts[g]);
  });

  const channels = series.channels.map((_, c) => joined((part) => part.complete.channels[c], c));
  const complete: Series = {
    ...parts[0].complete,
    rows,
    channels,
    stats: channels.map((values, c) => describeChannel(values, series.names[c])),
    time,
    repeatsTime: series.repeatsTime,
    // They tell the cost that rows far apart may have the same time.
    breaks: parts.length > 1 ? starts.subarray(1, parts.length) : parts[0].complete.breaks,
  };
  return {
    ...parts[0],
    series,
    parts,
    complete,
    observed: channels.map((values, c) =>
      series.stats[c].missing === 0 ? values : joined((part) => part.observed[c], c),
    ),
    sourceRows: undefined,
    pins: Uint32Array.from(parts.flatMap(({ pins }, g) => Array.from(pins, (pin) => starts[g] + pin))),
    exact: parts.every(({ exact }) => exact),
    factors: parts[0].factors.map((_, c) => Number(parts.some(({ factors }) => factors[c] > 0))),
    surcharge: () => joinSurcharges(parts, starts),
  };
}

/** The first row of each part, and then the number of rows. */
function startsOf(parts: readonly Problem[]): Uint32Array {
  const starts = new Uint32Array(parts.length + 1);
  parts.forEach(({ complete }, g) => {
    starts[g + 1] = starts[g] + complete.rows;
  });
  return starts;
}

function writeScaled(values: Float64Array, mean: number, factor: number, into: Float64Array, first: number): void {
  for (let row = 0; row < values.length; row++) into[first + row] = (values[row] - mean) * factor;
}

function joinSurcharges(parts: readonly Problem[], starts: Uint32Array): Surcharge | undefined {
  const own = parts.map((part) => part.surcharge());
  if (!own.some(Boolean)) return undefined;
  return (start, end) => {
    const g = lowerBound(starts, start + 1) - 1;
    const withinOne = end < starts[g + 1];
    return (withinOne && own[g]?.(start - starts[g], end - starts[g])) || 0;
  };
}

/** A path of the joined problem, as a path of each part. */
export function splitPath(parts: readonly Problem[], path: Uint32Array): Uint32Array[] {
  const starts = startsOf(parts);
  return parts.map((_, g) => between(path, starts[g], starts[g + 1] - 1).map((row) => row - starts[g]));
}
