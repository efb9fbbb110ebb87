import { type Samples, toSamples } from "@mrpyca/cost/internal";
import type { Approximation, Series } from "@mrpyca/series";
import { curveOf } from "@mrpyca/solvers/internal";
import { eliminate } from "./elimination.js";
import { type ShapeOptions, toSize } from "./options.js";

/** The square of twice a triangle's area, which orders triangles as the area does. */
type Area = (before: number, row: number, after: number) => number;

/**
 * Visvalingam and Whyatt's method: drops, one at a time, the vertex that makes the smallest triangle with its
 * neighbours. Against time, the channels' areas are combined as the root of their summed squares.
 * @example
 * ```js
 * import { visvalingam } from "@mrpyca/baselines";
 * import { createSeries } from "@mrpyca/series";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(visvalingam(series, { segments: 4 }).indices.join(" ")); // 0 2 3 4 6
 * ```
 */
export function visvalingam(series: Series, options: ShapeOptions): Approximation {
  return toSize(series, options, ["cost"], (problem, segments) => {
    const area =
      problem.cost === "perpendicular"
        ? areaInSpace(curveOf(problem))
        : areaInTime(toSamples(problem.complete, problem.factors));
    // The method raises an area to that of the vertex just dropped, for its ranking. That does not change the order.
    return eliminate(problem.pins, segments + 1, { cost: area, dropped: () => {} });
  });
}

function areaInTime({ channels, factors, time }: Samples): Area {
  return (before, row, after) => {
    const toRow = time ? time[row] - time[before] : row - before;
    const toAfter = time ? time[after] - time[before] : after - before;
    let sum = 0;
    for (let c = 0; c < channels.length; c++) {
      const values = channels[c];
      const area = (toAfter * (values[row] - values[before]) - toRow * (values[after] - values[before])) * factors[c];
      sum += area * area;
    }
    return sum;
  };
}

/** Summed over the planes of each two coordinates, which does not cancel as |u|²|v|² - (u·v)² would. */
function areaInSpace({ channels, factors }: Samples): Area {
  return (before, row, after) => {
    let sum = 0;
    for (let c = 1; c < channels.length; c++) {
      for (let other = 0; other < c; other++) {
        const x = channels[c];
        const y = channels[other];
        const cross = (x[row] - x[before]) * (y[after] - y[before]) - (x[after] - x[before]) * (y[row] - y[before]);
        sum += (cross * factors[c] * factors[other]) ** 2;
      }
    }
    return sum;
  };
}
