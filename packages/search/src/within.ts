// The parts of the recordings that a search is limited to.
import { checkCount, isList, optionError, show } from "@mrpyca/series/internal";

/** Rows of one series, by its position. Both ends are included. */
export interface SearchRange {
  readonly series: number;
  /** Default: each of its groups. */
  readonly group?: string | undefined;
  readonly start: number;
  readonly end: number;
}

/** Gives the ranges of one series and group, in order. Those that overlap are one. */
export type Within = (series: number, group: string | undefined) => { start: number; end: number }[];

export function withinOf(ranges: readonly SearchRange[] | undefined): Within | undefined {
  if (ranges === undefined) return undefined;
  if (!isList(ranges)) throw optionError("within", `must be a list of ranges, but is ${show(ranges)}.`);
  const bySeries = new Map<number, SearchRange[]>();
  for (const range of ranges) {
    const own = bySeries.get(checkCount("within", range?.series, 0)) ?? [];
    checkCount("within", range.end, checkCount("within", range.start, 0));
    own.push(range);
    bySeries.set(range.series, own);
  }
  return (series, group) => {
    const own = (bySeries.get(series) ?? []).filter((range) => (range.group ?? group) === group);
    const joined: ReturnType<Within> = [];
    for (const { start, end } of own.sort((a, b) => a.start - b.start)) {
      const before = joined.at(-1);
      if (before && start <= before.end) before.end = Math.max(before.end, end);
      else joined.push({ start, end });
    }
    return joined;
  };
}
