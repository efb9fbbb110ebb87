// The rows of some periods as one series, in which no window reaches from one period to the next.
import type { RowSpan } from "@mrpyca/query/internal";
import { createSeries, splitGroups } from "@mrpyca/series";
import { allRows, firstWhere, inputOf, isGrouped, lowerBound, seriesAt, union } from "@mrpyca/series/internal";
import type { Excerpt } from "./recording.js";

/** Rows between two spans are read too where they are fewer than this, which is quicker than two reads. */
const LARGEST_GAP = 65_536;

/** What to read of an archive for them. */
export function partsFor(spans: readonly RowSpan[]): { start: number; stop: number }[] {
  const parts: { start: number; stop: number }[] = [];
  for (const { start, end } of spans.toSorted((a, b) => a.start - b.start)) {
    const before = parts.at(-1);
    if (before && start < before.stop + LARGEST_GAP) before.stop = Math.max(before.stop, end + 1);
    else parts.push({ start, stop: end + 1 });
  }
  return parts;
}

/** Undefined if none of its rows is in a span. */
export function excerptWithin(excerpt: Excerpt, spans: readonly RowSpan[]): Excerpt | undefined {
  const { series, rowOf } = excerpt;
  const groups = new Map(
    splitGroups(series).map(({ name, sourceRows }) => [isGrouped(series) ? name : undefined, sourceRows]),
  );
  const isKept = new Uint8Array(series.rows);
  const starts: number[] = [];
  const begun = new Set<string | undefined>();
  for (const { group, start, end } of spans) {
    const members = groups.get(group) ?? [];
    const [first, stop] = [start, end + 1].map((row) => firstWhere(0, members.length, (i) => rowOf(members[i]) >= row));
    if (first === stop) continue;
    for (let i = first; i < stop; i++) isKept[members[i]] = 1;
    if (begun.has(group)) starts.push(members[first]);
    begun.add(group);
  }
  const kept = allRows(series.rows).filter((row) => isKept[row] === 1);
  if (kept.length === 0) return undefined;
  const own = seriesAt(series, kept);
  const added = Uint32Array.from(starts, (row) => lowerBound(kept, row)).sort();
  return {
    ...excerpt,
    series: createSeries({ ...inputOf(own), breaks: union(own.breaks, added) }),
    rowOf: (row) => rowOf(kept[row]),
  };
}

/** Without the rows of another excerpt of its recording. Undefined if none is left. */
export function excerptWithout(excerpt: Excerpt, other: Excerpt): Excerpt | undefined {
  const { series, rowOf } = excerpt;
  const taken = new Float64Array(other.series.rows).map((_, row) => other.rowOf(row)).sort();
  const spans: { group?: string; start: number; end: number }[] = [];
  for (const { name, sourceRows } of splitGroups(series)) {
    let isInSpan = false;
    for (const own of sourceRows) {
      const row = rowOf(own);
      const isKept = taken[lowerBound(taken, row)] !== row;
      if (isKept && isInSpan) spans[spans.length - 1].end = row;
      else if (isKept) spans.push({ ...(isGrouped(series) && { group: name }), start: row, end: row });
      isInSpan = isKept;
    }
  }
  return excerptWithin(excerpt, spans);
}
