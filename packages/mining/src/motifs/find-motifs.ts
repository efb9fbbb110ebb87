import type { Series } from "@mrpyca/series";
import { checkNonNegative } from "@mrpyca/series/internal";
import { ALONE, type Team } from "../all-pairs.js";
import { distanceBeyond, rankGroups } from "../groups.js";
import type { RankingOptions } from "../options.js";
import { sourceRowOf } from "../pairs.js";
import { RANKING_OPTIONS, rankingOf, subjectsOf } from "../request.js";
import { scannerBytes } from "../scanner.js";
import { type Job, runToEnd, type Steps } from "../steps.js";
import { treeBytes } from "./anchor-tree.js";
import { type Found, type Occurrence, occurrenceFinder } from "./occurrences.js";
import { searchMotifs } from "./search.js";

/** Two windows that are near each other. */
export interface Motif {
  /** Their first rows, the earlier first. If `against` was given, the second is a row of that. */
  readonly starts: readonly [number, number];
  readonly distance: number;
  /** The other windows within `radius` of the first, nearest first, and `spacing` apart. Empty until the search ends. */
  readonly occurrences: readonly Occurrence[];
  /** In a series with groups, the one whose rows the windows hold. Rows of others may lie between those. */
  readonly group?: string;
}

/** Options of {@link findMotifs}. */
export interface MotifOptions extends RankingOptions<Motif[]> {
  /**
   * How far an occurrence may be from its motif's first window. Default: twice the motif's distance, but under half of what
   * two unrelated windows would have, so that noise has no occurrences.
   */
  radius?: number | undefined;
}

/**
 * The nearest pairs of windows, nearest first; exactly what comparing all pairs would give.
 * @example
 * ```js
 * import { findMotifs } from "@mrpyca/mining";
 * import { createSeries } from "@mrpyca/series";
 *
 * const flow = [1, 2, 4, 1, 9, 3, 3, 1, 2, 4, 1, 7, 0, 1, 2, 4, 1];
 * const [motif] = findMotifs(createSeries({ channels: { flow } }), { length: 4 });
 * console.log(motif.starts.join(" "), motif.occurrences[0].start); // 0 7 13
 * ```
 */
export function findMotifs(series: Series, options: MotifOptions): Motif[] {
  return runToEnd(motifsJob(series, options, ALONE), options);
}

export function motifsJob(series: Series, options: MotifOptions, team: Team): Job<Motif[], Motif[]> {
  const subjects = subjectsOf(series, options, [...RANKING_OPTIONS, "radius"]);
  const ranking = rankingOf(options);
  const radius = options.radius === undefined ? undefined : checkNonNegative("radius", options.radius);
  const ranked = rankGroups<Found>(subjects, ranking.k, {
    extraBytes: (problem) => scannerBytes(problem) + treeBytes(problem),
    search: (windows) => searchMotifs(windows, ranking, team),
    toResult: (pair, windows, subject) => ({ subject, pair, distance: windows.distance(...pair) }),
    compare: (a, b) => distanceBeyond(a.distance, b.distance) || toMotif(a).starts[0] - toMotif(b).starts[0],
  });

  function* steps(): Steps<Motif[]> {
    const occurrencesOf = occurrenceFinder(ranking.spacing, radius);
    const motifs: Motif[] = [];
    for (const found of yield* ranked.steps) {
      yield { stage: "occurrences", share: motifs.length / ranking.k };
      motifs.push(toMotif(found, occurrencesOf(found)));
    }
    return motifs;
  }
  return { steps: steps(), best: () => ranked.best().map((found) => toMotif(found)) };
}

function toMotif({ subject, pair, distance }: Found, occurrences: readonly Occurrence[] = []): Motif {
  return {
    starts: [sourceRowOf(subject, pair[0]), sourceRowOf(subject, pair[1])],
    distance,
    occurrences,
    ...(subject.groupName !== undefined && { group: subject.groupName }),
  };
}
