import type { Series } from "@mrpyca/series";
import { ALONE, type Team } from "../all-pairs.js";
import { distanceBeyond, rankGroups } from "../groups.js";
import type { RankingOptions } from "../options.js";
import { sourceRowOf } from "../pairs.js";
import { RANKING_OPTIONS, rankingOf, subjectsOf } from "../request.js";
import { scannerBytes } from "../scanner.js";
import { type Job, runToEnd } from "../steps.js";
import { searchAnomalies } from "./search.js";

/** A window that is far from its neighbour, and so from all others. */
export interface Anomaly {
  /** The window's first row. */
  readonly start: number;
  readonly distance: number;
  /** The neighbour's first row, in `against` if that was given. */
  readonly neighbor: number;
  /** In a series with groups, the one whose rows the window holds. Rows of others may lie between those. */
  readonly group?: string;
}

/** Options of {@link findAnomalies}. */
export type AnomalyOptions = RankingOptions<Anomaly[]>;

/**
 * The windows that are furthest from their neighbours, furthest first; exactly what comparing all pairs would give.
 * @example
 * ```js
 * import { findAnomalies } from "@mrpyca/mining";
 * import { createSeries } from "@mrpyca/series";
 *
 * const flow = Array.from({ length: 400 }, (_, row) => (row === 250 ? 50 : row % 10));
 * const [anomaly] = findAnomalies(createSeries({ channels: { flow } }), { length: 10, normalize: false });
 * console.log(anomaly.start, anomaly.neighbor); // 241 0
 * ```
 */
export function findAnomalies(series: Series, options: AnomalyOptions): Anomaly[] {
  return runToEnd(anomaliesJob(series, options, ALONE), options);
}

export function anomaliesJob(series: Series, options: AnomalyOptions, team: Team): Job<Anomaly[], Anomaly[]> {
  const subjects = subjectsOf(series, options, RANKING_OPTIONS);
  const ranking = rankingOf(options);
  return rankGroups<Anomaly>(subjects, ranking.k, {
    extraBytes: scannerBytes,
    search: (windows) => searchAnomalies(windows, ranking, team),
    toResult: ([window, neighbor], windows, subject) => ({
      start: sourceRowOf(subject, window),
      distance: windows.distance(window, neighbor),
      neighbor: sourceRowOf(subject, neighbor),
      ...(subject.groupName !== undefined && { group: subject.groupName }),
    }),
    compare: (a, b) => distanceBeyond(b.distance, a.distance) || a.start - b.start,
  });
}
