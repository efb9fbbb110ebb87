import type { Pyramid, Series } from "@mrpyca/series";
import { allRows, checkCount, checkOptionNames, checkSeries } from "@mrpyca/series/internal";
import { rhoOf, wholeLevel } from "../levels.js";
import { solveLevels } from "../problem/by-count.js";
import { costOf } from "../problem/pose.js";
import type { Problem } from "../problem/problem.js";
import { alphaOf, PYCA_OPTIONS, type PycaOptions, pycaStep } from "./pyca.js";

/** Options of {@link mrPyca}. */
export interface MrPycaOptions extends PycaOptions {
  /** The share of a level's segments that the next coarser one keeps. Default 0.5. */
  rho?: number | undefined;
}

/**
 * Marteau and Ménier's MR-PyCA: PyCA applied level after level, from the original up to `segments`, in O(N).
 * `levels[0]` has `segments` segments, and the last level keeps every row.
 * @example
 * ```js
 * import { createSeries } from "@mrpyca/series";
 * import { mrPyca } from "@mrpyca/solvers";
 *
 * const series = createSeries({ channels: { wave: Array.from({ length: 1000 }, (_, row) => Math.sin(row / 20)) } });
 * const { levels } = mrPyca(series, { segments: 30 });
 * console.log(levels[0].indices.length, levels.at(-1).indices.length); // 31 1000
 * ```
 */
export function mrPyca(series: Series, options: MrPycaOptions): Pyramid {
  checkSeries(series);
  checkOptionNames(options, [...PYCA_OPTIONS, "rho"]);
  const alpha = alphaOf(options);
  const rho = rhoOf(options.rho ?? 0.5);
  const { coarsest, finer } = solveLevels(
    series,
    options,
    checkCount("segments", options.segments),
    (problem, segments) => coarsen(problem, segments, rho, alpha),
  );
  const whole = coarsest.indices.length < series.rows ? [wholeLevel(series)] : [];
  return { levels: [coarsest, ...finer, ...whole] };
}

/** The path of each level, coarsest first. Each is chosen among the vertices of the next. */
function coarsen(problem: Problem, segments: number, rho: number, alpha: number): Uint32Array[] {
  const cost = costOf(problem);
  const paths: Uint32Array[] = [];
  let vertices = allRows(problem.complete.rows);
  let count = vertices.length - 1;
  while (count > segments) {
    const before = vertices.length - 1;
    // Rounding must still shrink the level, and the residual step lands on `segments` exactly.
    count = Math.max(segments, Math.min(before - 1, Math.round(rho * before)));
    vertices = pycaStep(cost, vertices, problem.pins, count, alpha);
    paths.unshift(vertices);
  }
  return paths;
}
