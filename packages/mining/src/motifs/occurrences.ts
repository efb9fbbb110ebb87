// A motif's other occurrences are what search finds for its first window.
import { createIndex, findMatches, type SearchIndex } from "@mrpyca/search";
import { spreadOf } from "@mrpyca/search/internal";
import { createSeries } from "@mrpyca/series";
import type { Pair } from "../pairs.js";
import type { Subject } from "../request.js";

/** A window that is like a motif. */
export interface Occurrence {
  /** Its first row. */
  readonly start: number;
  /** To the motif's first window. */
  readonly distance: number;
}

export interface Found {
  readonly subject: Subject;
  readonly pair: Pair;
  readonly distance: number;
}

/** The default radius is this many times the motif's distance, and at most this share of that of unrelated windows. */
const TIMES_MOTIF = 2;
const SHARE_OF_UNRELATED = 0.5;
/** It is at least this share of the same, so that rounding does not hide a copy at another scale. */
const ROUNDING = 1e-9;

export function occurrenceFinder(spacing: number, radius: number | undefined): (found: Found) => Occurrence[] {
  const indexes = new Map<Subject, SearchIndex>();
  return (found) => {
    const { subject, pair } = found;
    const { names, problem } = subject;
    const { length, normalize, leastSpreads, parts } = problem;
    const { series, sourceRows } = subject.groups[0];
    const index = indexes.get(subject) ?? createIndex([series]);
    indexes.set(subject, index);
    const channels = names.map((name) =>
      series.channels[series.names.indexOf(name)].subarray(pair[0], pair[0] + length),
    );
    const matches = findMatches(index, createSeries({ channels, names }), {
      radius: radius ?? defaultRadius(found),
      exclusion: spacing,
      normalize,
      minSpread: leastSpreads,
    });
    const own = parts.length > 1 ? [pair[0]] : pair;
    return matches
      .filter(({ start }) => own.every((window) => Math.abs(start - window) > spacing))
      .map(({ start, distance }) => ({ start: sourceRows[start], distance }));
  };
}

function defaultRadius({ subject, pair: [window], distance }: Found): number {
  const { parts, length, normalize } = subject.problem;
  const spreads = parts[0].channels.map((values) => spreadOf(values.subarray(window, window + length)));
  const energy = length * spreads.reduce((sum, spread) => sum + (normalize ? Math.sign(spread) : spread * spread), 0);
  const unrelated = Math.sqrt(2 * energy);
  return Math.min(Math.max(TIMES_MOTIF * distance, ROUNDING * unrelated), SHARE_OF_UNRELATED * unrelated);
}
