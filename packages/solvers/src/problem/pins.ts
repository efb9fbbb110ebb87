// Which rows must be kept whatever the error: the ends, the caller's, and as many candidates as the size allows.
import { OptionError, type Series } from "@mrpyca/series";
import {
  type CommonOptions,
  checkChoice,
  checkRows,
  counted,
  endsOf,
  isGrouped,
  showCount,
  union,
} from "@mrpyca/series/internal";
import { type PinCandidate, pinCandidatesOf } from "./pin-candidates.js";

/** When not every candidate fits, they take half of the free vertices, so that the signal is still drawn; but at least this. */
const LEAST_SHARE = 12;
/** An outage hides no error, so outages take only this share of the free vertices; but at least this many. */
const OUTAGE_SHARE = 1 / 3;
const LEAST_FOR_OUTAGES = 4;
/** When not every outage fits, one is kept only if it is this many times as long as those that are not. */
const OUTSTANDING = 2;

export interface Pins {
  readonly rows: Uint32Array;
  /** Changes of state that are not among them. */
  readonly looseChanges: readonly number[];
  readonly warnings: string[];
}

export function showsGaps({ gaps }: Pick<CommonOptions, "gaps">): boolean {
  return checkChoice("gaps", gaps ?? "keep", ["keep", "bridge"]) === "keep";
}

/** At most `budget` rows. The caller's come first; then breaks, each channel's ends, states, gaps and outages. */
export function choosePins(series: Series, keep: unknown, showGaps: boolean, budget: number): Pins {
  const required = requiredRows(series, keep, budget);
  const candidates = pinCandidatesOf(series, showGaps);
  if (Object.values(candidates).every(({ length }) => length === 0))
    return { rows: required, looseChanges: [], warnings: [] };

  const { breaks, ends, changes, gaps, outages } = candidates;
  const pinned = new Set(required);
  const joined = pinWhatFits(pinned, breaks, budget);
  const cut = pinWhatFits(pinned, ends, budget);
  pinWhatFits(pinned, changes, budget);
  const bridged = pinWhatFits(pinned, gaps, budget);
  const crossed = pinOutages(pinned, outages, budget);

  const warnings: string[] = [];
  if (joined > 0) warnings.push(`${shortOf(joined, breaks.length, "break")}; a segment runs across each.`);
  if (cut > 0) warnings.push("There are too few segments to keep the first and last value of every channel.");
  if (bridged > 0) warnings.push(`${shortOf(bridged, gaps.length, "gap")}; the longest are kept, the rest bridged.`);
  if (crossed > 0) warnings.push(`${shortOf(crossed, outages.length, "outage")}; a segment may run across each.`);
  const looseChanges = changes.map(({ rows }) => rows[0]).filter((row) => !pinned.has(row));
  return { rows: Uint32Array.from(pinned).sort(), looseChanges, warnings };
}

/** The ends, and the rows that the caller keeps. */
function requiredRows(series: Series, keep: unknown, budget: number): Uint32Array {
  const wanted = checkRows("keep", keep, series.rows);
  const inOrder = wanted.every((row, i) => i === 0 || row >= wanted[i - 1]);
  const required = union(endsOf(series), inOrder ? wanted : wanted.sort());
  if (required.length <= budget) return required;
  throw new OptionError(
    `keep, with the first and last row${isGrouped(series) ? " of each group" : ""}, names ${counted(required.length, "row")}, ` +
      `which takes at least ${counted(required.length - 1, "segment")}, not ${budget - 1}.`,
    { option: "keep" },
  );
}

function shortOf(left: number, total: number, noun: string): string {
  return `There are too few segments to show ${showCount(left)} of ${counted(total, noun)}`;
}

/** Pins all the candidates if they fit, or else those that a share of the free vertices holds. Returns how many are left out. */
function pinWhatFits(pinned: Set<number>, candidates: readonly PinCandidate[], budget: number): number {
  const free = budget - pinned.size;
  const allFit = countFitting(pinned, candidates, free) === candidates.length;
  const count = allFit
    ? candidates.length
    : countFitting(pinned, candidates, Math.max(free / 2, Math.min(free, LEAST_SHARE)));
  return pinFirst(pinned, candidates, count);
}

/** Nights are all alike, so where they do not all fit, a few of them would show nothing. */
function pinOutages(pinned: Set<number>, outages: readonly PinCandidate[], budget: number): number {
  const free = budget - pinned.size;
  const fitting = countFitting(pinned, outages, Math.max(OUTAGE_SHARE * free, Math.min(free, LEAST_FOR_OUTAGES)));
  const longestLeft = outages[fitting]?.weight ?? 0;
  return pinFirst(pinned, outages, outages.filter(({ weight }) => weight > OUTSTANDING * longestLeft).length);
}

/** How many of the first candidates take no more than `room` new rows. */
function countFitting(pinned: ReadonlySet<number>, candidates: readonly PinCandidate[], room: number): number {
  if (room === Number.POSITIVE_INFINITY) return candidates.length;
  const fresh = new Set<number>();
  for (const [i, { rows }] of candidates.entries()) {
    for (const row of rows) {
      if (!pinned.has(row)) fresh.add(row);
    }
    if (fresh.size > room) return i;
  }
  return candidates.length;
}

/** Returns how many of the others lack a row. */
function pinFirst(pinned: Set<number>, candidates: readonly PinCandidate[], count: number): number {
  for (const { rows } of candidates.slice(0, count)) {
    for (const row of rows) pinned.add(row);
  }
  return candidates.slice(count).filter(({ rows }) => rows.some((row) => !pinned.has(row))).length;
}
