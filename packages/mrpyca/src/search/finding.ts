// What a search found, wherever that was.
import type { MatchOptions, NearestOptions } from "@mrpyca/search";
import type { Series } from "@mrpyca/series";
import type { Match } from "@mrpyca/workflow";
import type { Excerpt, Recording } from "../recording/recording.js";
import type { SearchResult } from "./types.js";

/** What the engines are asked. */
export interface Question {
  readonly query: Series;
  readonly options: MatchOptions & NearestOptions;
  readonly isWhole: boolean;
}

export interface Finding {
  readonly match: Match;
  readonly recording: Recording;
}

type Explanation = Omit<SearchResult["explain"], "seconds">;

/** The state of a search. The last is the answer. */
export interface Outcome {
  /** They are worked out only when they are asked for. */
  findings(): readonly Finding[];
  readonly explain: Explanation;
  readonly warnings: readonly string[];
  readonly done: boolean;
}

/** Matches in different recordings never hide one another, so the best of all are among the best of each. */
export function joinOutcomes(outcomes: readonly Outcome[], k: number | undefined): Omit<Outcome, "done"> {
  const sum = (field: Exclude<keyof Explanation, "levels">): number =>
    outcomes.reduce((total, { explain }) => total + explain[field], 0);
  const byDistance = (a: Finding, b: Finding): number => a.match.distance - b.match.distance;
  return {
    findings: () =>
      outcomes
        .flatMap((outcome) => outcome.findings())
        .sort(byDistance)
        .slice(0, k),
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

/** A match's rows, with the query's channels. A recording of one channel may have been searched under another name. */
export async function readMatch({ match, recording }: Finding, names: readonly string[]): Promise<Excerpt> {
  const { channels } = await recording.describe();
  const range = { rows: [match.start, match.end + 1] as [number, number], group: match.group };
  const excerpt = (await recording.read(range, channels.length === 1 ? channels : names)) as Excerpt;
  return { ...excerpt, series: { ...excerpt.series, names } };
}
