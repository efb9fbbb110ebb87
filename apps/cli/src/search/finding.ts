// What a search found, wherever that was.
import type { LevelStats, MatchOptions, NearestOptions } from "@mrpyca/search";
import type { Series } from "@mrpyca/series";
import type { ReportedMatch } from "@mrpyca/workflow";

export interface Request {
  readonly query: Series;
  readonly options: MatchOptions & NearestOptions;
  readonly isWhole: boolean;
}

/** A match's rows, and which of the file's they are. */
export interface MatchRows {
  readonly window: Series;
  readonly rows: ArrayLike<number>;
  readonly utcOffset: number;
}

export interface Finding {
  readonly match: ReportedMatch;
  read(): Promise<MatchRows>;
}

export interface Explanation {
  readonly levels: readonly LevelStats[];
  readonly compared: number;
  readonly seriesLoaded: number;
  readonly series: number;
  readonly bytesRead: number;
  readonly bytesTotal: number;
}

export interface Outcome {
  readonly findings: readonly Finding[];
  readonly explain: Explanation;
  readonly warnings: readonly string[];
}

/** Matches in different recordings never hide one another, so the best of all are among the best of each. */
export function joinOutcomes(outcomes: readonly Outcome[], k: number | undefined): Outcome {
  const sum = (field: Exclude<keyof Explanation, "levels">): number =>
    outcomes.reduce((total, { explain }) => total + explain[field], 0);
  const findings = outcomes.flatMap((outcome) => outcome.findings).sort((a, b) => a.match.distance - b.match.distance);
  return {
    findings: findings.slice(0, k),
    explain: {
      levels: outcomes.flatMap(({ explain }) => explain.levels),
      compared: sum("compared"),
      seriesLoaded: sum("seriesLoaded"),
      series: sum("series"),
      bytesRead: sum("bytesRead"),
      bytesTotal: sum("bytesTotal"),
    },
    warnings: outcomes.flatMap(({ warnings }) => warnings),
  };
}
