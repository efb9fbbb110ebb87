// The candidates of a search of archives. A subject is cut into sections, each with the spans of starts that are left.
import { piecesOf, type RowRange, runsWithin } from "@mrpyca/store/sensors/internal";
import type { Subject } from "./subject.js";

/** The windows of `rows` rows that start from `first` to `last`. Squared distances are scaled to the query's own length. */
export interface Span {
  readonly rows: number;
  readonly first: number;
  last: number;
  /** None of them is nearer. */
  bound: number;
  /** No bound, but a better guide to which to try first. */
  estimate: number;
}

/** The windows that start in one block of a subject, or in a few where it has little of each. */
export interface Section {
  readonly subject: Subject;
  /** By length, and then by start. */
  spans: Span[];
}

/** A section takes in further blocks until it has this many starts, so that its own work outweighs setting it up. */
const LEAST_STARTS = 16_384;

export function sectionsOf(subject: Subject, lengths: readonly number[]): Section[] {
  return subject.ranges.flatMap((range) => sectionsIn(subject, range, lengths));
}

/** No section reaches over two ranges, since the spans of one may be joined. */
function sectionsIn(subject: Subject, range: RowRange, lengths: readonly number[]): Section[] {
  const sections: Section[] = [];
  let { first } = range;
  for (const run of runsWithin(subject.sensor, range)) {
    const stop = Math.min(range.stop, run.first + run.count);
    if (stop - first < LEAST_STARTS && stop < range.stop) continue;
    const spans = lengths
      .map((rows) => ({ rows, first, last: Math.min(stop - 1, range.stop - rows), bound: 0, estimate: 0 }))
      .filter(({ last }) => last >= first);
    if (spans.length > 0) sections.push({ subject, spans });
    first = stop;
  }
  return sections;
}

export function countStarts(sections: readonly Section[]): number {
  let count = 0;
  for (const { spans } of sections) {
    for (const { first, last } of spans) count += last - first + 1;
  }
  return count;
}

export function leastOf(spans: readonly Span[], field: "bound" | "estimate"): number {
  return spans.reduce((least, span) => Math.min(least, span[field]), Number.POSITIVE_INFINITY);
}

/** From the first row of any of their windows to the last. */
export function rangeOf(spans: readonly Span[]): RowRange {
  let first = Number.POSITIVE_INFINITY;
  let stop = 0;
  for (let s = 0; s < spans.length; s++) {
    first = Math.min(first, spans[s].first);
    stop = Math.max(stop, spans[s].last + spans[s].rows);
  }
  return { first, stop };
}

/** The parts of the spans that are among the first `starts` rows of all, and the other parts. */
export function splitAfter(spans: readonly Span[], starts: number): [head: Span[], rest: Span[]] {
  const cut = rangeOf(spans).first + starts;
  return [
    spans.filter(({ first }) => first < cut).map((span) => ({ ...span, last: Math.min(span.last, cut - 1) })),
    spans.filter(({ last }) => last >= cut).map((span) => ({ ...span, first: Math.max(span.first, cut) })),
  ];
}

export function within(spans: readonly Span[], limit: number): Span[] {
  return spans.filter(({ bound }) => bound <= limit);
}

/** Spans whose windows are no more than `gap` rows apart, together. Each list keeps the order of a section's. */
export function clustersOf(spans: readonly Span[], gap = 0): Span[][] {
  const clusters: Span[][] = [];
  let stop = Number.NEGATIVE_INFINITY;
  for (const span of spans.toSorted((a, b) => a.first - b.first)) {
    if (span.first > stop + gap) clusters.push([]);
    clusters[clusters.length - 1].push(span);
    stop = Math.max(stop, span.last + span.rows);
  }
  return clusters.map((cluster) => cluster.sort((a, b) => a.rows - b.rows));
}

/** Neighbours of one length as one span, which takes less memory and has a weaker bound. */
export function joined(spans: readonly Span[]): Span[] {
  const kept: Span[] = [];
  for (const span of spans) {
    const before = kept.at(-1);
    if (before?.rows !== span.rows || span.first > before.last + span.rows) {
      kept.push(span);
      continue;
    }
    before.last = span.last;
    before.bound = Math.min(before.bound, span.bound);
    before.estimate = Math.min(before.estimate, span.estimate);
  }
  return kept;
}

/** The tiles of rows that comparing these spans would read: the values in them, and their bytes. */
export function tilesUnder({ sensor, channels }: Subject, spans: readonly Span[]): { values: number; bytes: number } {
  const ranges = clustersOf(spans).map(rangeOf);
  const total = { values: 0, bytes: 0 };
  for (const channel of channels) {
    let last: unknown;
    for (const range of ranges) {
      for (const { tile, count } of piecesOf(sensor, 1 + channel, range)) {
        if (tile === last) continue;
        last = tile;
        total.values += count;
        total.bytes += tile.length;
      }
    }
  }
  return total;
}

/** Windows that are fewer rows apart than this may share a tile, and no whole tile lies between them. */
export function tileRowsUnder({ subject: { sensor, channels }, spans }: Section): number {
  const [{ placed }] = runsWithin(sensor, rangeOf(spans));
  return Math.min(...channels.map((channel) => placed.block.tracks[1 + channel].tileRows));
}
