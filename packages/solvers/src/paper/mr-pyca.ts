import { approximationOf, costOf, solveByCount } from "@mrpyca/cost/internal";
import type { Approximation, Pyramid, Series } from "@mrpyca/series";
import { allRows, checkCount, checkOptionNames, checkSeries } from "@mrpyca/series/internal";
import { rhoOf, wholeLevel } from "../levels.js";
import { alphaOf, PYCA_OPTIONS, type PycaOptions, pycaStep } from "./pyca.js";

/** Options of {@link mrPyca}. */
export interface MrPycaOptions extends PycaOptions {
  /** The share of a level's segments that the next coarser one keeps. Default 0.5. */
  rho?: number | undefined;
}

/**
 * Marteau and Ménier's MR-PyCA: PyCA applied level after level, from the original up to `segments`, in O(N).
 * `levels[0]` has `segments` segments, and the last level keeps every row.
 */
export function mrPyca(series: Series, options: MrPycaOptions): Pyramid {
  checkSeries(series);
  checkOptionNames(options, [...PYCA_OPTIONS, "rho"]);
  const alpha = alphaOf(options);
  const rho = rhoOf(options.rho ?? 0.5);
  const finer: Approximation[] = [];
  const coarsest = solveByCount(series, options, checkCount("segments", options.segments), (problem, segments) => {
    const cost = costOf(problem);
    let vertices = allRows(problem.complete.rows);
    for (finer.length = 0; ; finer.push(approximationOf(problem, vertices))) {
      const n = vertices.length - 1;
      // Rounding must still shrink the level, and the residual step lands on `segments` exactly.
      const next = Math.max(segments, Math.min(n - 1, Math.round(rho * n)));
      vertices = pycaStep(cost, vertices, problem.pins, next, alpha);
      if (next === segments) return vertices;
    }
  });
  const whole = coarsest.indices.length < series.rows ? [wholeLevel(series)] : [];
  return { levels: [coarsest, ...finer.reverse(), ...whole] };
}
