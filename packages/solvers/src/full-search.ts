import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import { type Approximation, LimitError, type Series } from "@mrpyca/series";
import { allRows, COMMON_OPTIONS, checkCount, checkOptionNames, checkSeries, counted } from "@mrpyca/series/internal";
import { type Corridor, searchCorridor } from "./corridor.js";
import { everyRow, searchFlat } from "./flat-search.js";
import { solveByCount } from "./problem/by-count.js";
import { costOf } from "./problem/pose.js";
import type { Problem } from "./problem/problem.js";

/** Options of {@link fullSearch}. */
export interface FullSearchOptions extends CommonOptions, CostOptions {
  /** How many segments to draw. */
  segments: number;
}

/** About a minute and a half. A step is one sum and comparison. */
const MOST_STEPS = 2e11;
/** What the error of one segment takes, in steps: per channel for the time-synchronous cost, and for any other. */
const STEPS_PER_CHANNEL = 6;
const STEPS_PER_CALL = 400;
/** Entries in the tables of the dynamic programme, at up to 20 bytes each. */
const MOST_STATES = 5e7;

export const INEXACT_WARNING = "Some channels skip rows, so this result may not be the exact optimum.";

/**
 * The approximation with the least possible error, by the dynamic programme of Perez and Vidal, in O(K·N²).
 * @throws LimitError at once, if the work would pass 2e11 steps: about 20,000 rows at 1,000 segments.
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 * import { fullSearch } from "@mrpyca/solvers";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(fullSearch(series, { segments: 4 }).indices.join(" ")); // 0 2 3 4 6
 * ```
 */
export function fullSearch(series: Series, options: FullSearchOptions): Approximation {
  checkSeries(series);
  checkOptionNames(options, ["segments", ...COMMON_OPTIONS, "cost"]);
  return solveByCount(series, options, checkCount("segments", options.segments), (problem, segments) => {
    checkWork(problem, segments);
    if (!problem.exact) problem.warnings.push(INEXACT_WARNING);
    const corridor = widestCorridor(problem.complete.rows, problem.pins, segments);
    return searchFlat(costOf(problem), problem.pins, (search) =>
      searchCorridor(everyRow(search), corridor).positions.slice(),
    );
  });
}

/** Each vertex may take any row that leaves room for the others. No segment passes a pin. */
export function widestCorridor(rows: number, pins: Uint32Array, segments: number): Corridor {
  const low = allRows(segments + 1);
  const high = low.map((k) => k + rows - 1 - segments);
  high[0] = 0;
  low[segments] = rows - 1;
  const widths = new Uint32Array(rows);
  let pin = 0;
  for (let end = 1; end < rows; end++) {
    if (pins[pin + 1] < end) pin++;
    widths[end] = Math.min(end - pins[pin], rows - segments);
  }
  return { low, high, widths };
}

export function stepsPerError(cost: Problem["cost"], channels: number): number {
  return cost === "synchronous" ? STEPS_PER_CHANNEL * (channels + 1) : STEPS_PER_CALL;
}

function checkWork({ complete, cost }: Problem, segments: number): void {
  const places = complete.rows - segments;
  const perError = stepsPerError(cost, complete.channels.length);
  const steps = (places * (segments * places + perError * (complete.rows + segments))) / 2;
  if (steps <= MOST_STEPS && segments * places <= MOST_STATES) return;
  const excess =
    steps > MOST_STEPS
      ? `${steps.toExponential(1)} steps; the limit is ${MOST_STEPS.toExponential(0)}`
      : `${(segments * places).toExponential(1)} table entries; the limit is ${MOST_STATES.toExponential(0)}`;
  throw new LimitError(
    `A full search of ${counted(complete.rows, "row")} for ${counted(segments, "segment")} takes ${excess}. ` +
      "Use simplify, which is near-optimal and takes linear time.",
  );
}
