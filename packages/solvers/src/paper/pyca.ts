import type { CommonOptions, CostOptions } from "@mrpyca/cost";
import { type BatchCost, copyRows } from "@mrpyca/cost/internal";
import type { Approximation, Series } from "@mrpyca/series";
import {
  allRows,
  COMMON_OPTIONS,
  checkCount,
  checkNumber,
  checkOptionNames,
  checkSeries,
  pick,
  positionsIn,
} from "@mrpyca/series/internal";
import { type Corridor, searchCorridor } from "../corridor.js";
import { searchFlat } from "../flat-search.js";
import { solveByCount, solveBySection } from "../problem/by-count.js";
import { costOf } from "../problem/pose.js";

/** Options of {@link pyca}. */
export interface PycaOptions extends CommonOptions, CostOptions {
  /** How many segments to draw. */
  segments: number;
  /** The corridor's half-width, in average segments. Default 8, the paper's advice. Time grows as its square. */
  alpha?: number | undefined;
}

export const DEFAULT_ALPHA = 8;

export const PYCA_OPTIONS: readonly string[] = /* @__PURE__ */ ["segments", "alpha"].concat(COMMON_OPTIONS, "cost");

/**
 * Marteau and Ménier's PyCA: the best path inside a fixed corridor around evenly spaced vertices, in O(α²N²/K).
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 * import { pyca } from "@mrpyca/solvers";
 *
 * const series = createSeries({ channels: { level: [0, 1, 2, 9, 2, 1, 0] } });
 * console.log(pyca(series, { segments: 4, alpha: 2 }).indices.join(" ")); // 0 2 3 4 6
 * ```
 */
export function pyca(series: Series, options: PycaOptions): Approximation {
  checkSeries(series);
  checkOptionNames(options, PYCA_OPTIONS);
  const alpha = alphaOf(options);
  return solveByCount(series, options, checkCount("segments", options.segments), (problem, segments) =>
    pycaStep(costOf(problem), allRows(problem.complete.rows), problem.pins, segments, alpha),
  );
}

export function alphaOf({ alpha = DEFAULT_ALPHA }: PycaOptions): number {
  return checkNumber("alpha", alpha, "a finite number above 0", (value) => value > 0 && Number.isFinite(value));
}

/** Chooses `segments + 1` of `vertices`. Errors are always against the original rows, as in equation 10. */
export function pycaStep(
  cost: BatchCost,
  vertices: Uint32Array,
  pins: Uint32Array,
  segments: number,
  alpha: number,
): Uint32Array {
  const positions = searchFlat(cost, pins, ({ memory, among }) =>
    solveBySection(positionsIn(vertices, pins), segments, (first, last, count) =>
      memory.scoped(() => {
        const candidates = among(copyRows(memory, vertices.subarray(first, last + 1)));
        const path = searchCorridor(candidates, evenCorridor(last - first, count, alpha)).positions.slice();
        for (let j = 0; j <= count; j++) path[j] += first;
        return path;
      }),
    ),
  );
  return pick(vertices, positions);
}

/** Around `count` equal segments over `n` steps between candidates. */
function evenCorridor(n: number, count: number, alpha: number): Corridor {
  // A band narrower than the average segment would hold no path.
  const band = Math.min(n, Math.max(Math.round((alpha * n) / count), Math.ceil(n / count)));
  const low = new Uint32Array(count + 1);
  const high = new Uint32Array(count + 1);
  for (let j = 1; j < count; j++) {
    low[j] = Math.max(j, Math.ceil((j * n) / count - band));
    high[j] = Math.min(n - count + j, Math.floor((j * n) / count + band));
  }
  low[count] = n;
  high[count] = n;
  return { low, high, widths: new Uint32Array(n + 1).fill(band) };
}
