// Which rows must be kept whatever the error: the ends, the caller's, and those that show breaks and gaps.
import { findGaps, OptionError, type Series } from "@mrpyca/series";
import { type CommonOptions, checkChoice, checkRows, clockWarnings, counted, union } from "@mrpyca/series/internal";

/** When not every gap fits, they take half of the free vertices, so that the signal is still drawn; but at least this. */
const LEAST_SHARE = 12;

export interface Pins {
  readonly rows: Uint32Array;
  readonly warnings: string[];
}

export function showsGaps({ gaps }: Pick<CommonOptions, "gaps">): boolean {
  return checkChoice("gaps", gaps ?? "keep", ["keep", "bridge"]) === "keep";
}

/** At most `budget` rows. The caller's come first, then breaks, each channel's ends, and gaps from the longest down. */
export function choosePins(series: Series, keep: unknown, showGaps: boolean, budget: number): Pins {
  const required = requiredRows(series, keep, budget);
  const warnings = clockWarnings(series);
  const whole = series.breaks.length === 0 && series.stats.every(({ missing }) => missing === 0);
  if (whole) return { rows: required, warnings };

  const pinned = new Set(required);
  const breaks = Array.from(series.breaks, (row) => [row - 1, row]);
  const joined = pinGroups(pinned, breaks, budget);
  if (joined > 0) warnings.push(`${shortOf(joined, breaks.length, "break")}; a segment runs across each.`);

  const ends = channelEnds(series);
  const gaps = showGaps ? gapRows(series) : [];
  const cut = pinGroups(pinned, ends, budget);
  const bridged = pinGroups(pinned, gaps, budget);
  if (cut > 0) warnings.push("There are too few segments to keep the first and last value of every channel.");
  if (bridged > 0) warnings.push(`${shortOf(bridged, gaps.length, "gap")}; the longest are kept, the rest bridged.`);
  return { rows: Uint32Array.from(pinned).sort(), warnings };
}

/** The ends, and the rows that the caller keeps. */
function requiredRows({ rows }: Series, keep: unknown, budget: number): Uint32Array {
  const wanted = checkRows("keep", keep, rows);
  const inOrder = wanted.every((row, i) => i === 0 || row >= wanted[i - 1]);
  const required = union([0, rows - 1], inOrder ? wanted : wanted.sort());
  if (required.length <= budget) return required;
  throw new OptionError(
    `keep, with the first and last row, names ${counted(required.length, "row")}, ` +
      `which takes at least ${counted(required.length - 1, "segment")}, not ${budget - 1}.`,
  );
}

function shortOf(left: number, total: number, noun: string): string {
  return `There are too few segments to show ${left.toLocaleString("en-US")} of ${counted(total, noun)}`;
}

/** Pins whole groups, in order, and returns how many were left out. */
function pinGroups(pinned: Set<number>, groups: number[][], budget: number): number {
  const fresh = (rows: number[]): number[] => rows.filter((row) => !pinned.has(row));
  const free = budget - pinned.size;
  const allFit = new Set(fresh(groups.flat())).size <= free;
  const limit = pinned.size + (allFit ? free : Math.max(free / 2, Math.min(free, LEAST_SHARE)));
  let full = false;
  let left = 0;
  for (const group of groups) {
    const rows = fresh(group);
    if (rows.length === 0) continue;
    if (pinned.size + rows.length > limit) full = true;
    if (full) {
      left++;
    } else {
      for (const row of rows) pinned.add(row);
    }
  }
  return left;
}

function channelEnds({ channels, stats, rows }: Series): number[][] {
  const present = (value: number): boolean => !Number.isNaN(value);
  return channels
    .filter((_, c) => stats[c].missing > 0 && stats[c].missing < rows)
    .flatMap((values) => [[values.findIndex(present)], [values.findLastIndex(present)]]);
}

/** For each inner gap, longest first, its two edges and its first missing row. Channels may share a gap. */
function gapRows(series: Series): number[][] {
  return findGaps(series)
    .filter(({ start, end }) => start > 0 && end < series.rows - 1)
    .sort((a, b) => b.end - b.start - (a.end - a.start) || a.start - b.start)
    .filter(({ start, end }, i, gaps) => i === 0 || start !== gaps[i - 1].start || end !== gaps[i - 1].end)
    .map(({ start, end }) => [start - 1, start, end + 1]);
}
