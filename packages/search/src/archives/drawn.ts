// A section with one level's polylines under it.
import { hasOwnScale } from "@mrpyca/series/internal";
import {
  type Line,
  levelTilesIn,
  linesIn,
  nearestLevelOf,
  type RowRange,
  runsWithin,
  type Tile,
} from "@mrpyca/store/sensors/internal";
import type { Cluster } from "./bounds/sift.js";
import type { Template } from "./bounds/template.js";
import type { Plan } from "./plan.js";
import { clustersOf, rangeOf, type Section } from "./spans.js";
import type { Subject } from "./subject.js";

export interface Drawn {
  readonly section: Section;
  /** For each channel that can be bounded. */
  readonly linesUnder: readonly ((range: RowRange) => Line)[];
}

/** The spans of one length, ready to be bounded. */
export interface OfOneLength {
  readonly rows: number;
  readonly clusters: readonly Cluster[];
  readonly templates: readonly Template[];
  readonly weight: number;
}

/** What a level takes under a section: its entries, their bytes, and whether those have been read lately. */
export interface Extent {
  entries: number;
  bytes: number;
  isAtHand: boolean;
}

/** The query's channels whose levels are on the scale that is compared. */
function boundable({ kinds }: Subject): number[] {
  return [...kinds.keys()].filter((c) => !hasOwnScale(kinds[c]));
}

/** Whether the section has that level, and none among `bucketSizes` that is twice as fine in no more bytes, as an outline can be. */
export function usesLevel(section: Section, bucketRows: number, bucketSizes: readonly number[]): boolean {
  const own = extentOf(section, bucketRows);
  if (own.entries === 0 || !bucketSizes.includes(bucketRows / 2)) return own.entries > 0;
  const finer = extentOf(section, bucketRows / 2);
  return finer.entries <= own.entries || finer.bytes > own.bytes;
}

/** It has no entries if the section has no such level, or is searched at another. */
export function extentOf({ subject, spans }: Section, bucketRows: number): Extent {
  const extent = { entries: 0, bytes: 0, isAtHand: true };
  if (spans.length === 0 || (subject.bucketRows > 1 && subject.bucketRows !== bucketRows)) return extent;
  const { first, stop } = rangeOf(spans);
  const { rows } = spans[0];
  // Windows reach a little into the next section's blocks, which count as that one's.
  for (const run of runsWithin(subject.sensor, { first, stop: Math.max(first + rows / 2, stop - rows) })) {
    for (const c of boundable(subject)) {
      const level = nearestLevelOf(run, subject.channels[c], bucketRows);
      // Blocks may have outlines of different sizes, which all count as the finest.
      const isOutline = level && !level.tile.hasEnvelope && level.tile.bucketRows > bucketRows;
      if (!level || (level.tile.bucketRows !== bucketRows && !isOutline)) continue;
      extent.entries += run.count / level.tile.bucketRows;
      extent.bytes += (level.tile.length * run.count) / level.count;
      extent.isAtHand &&= subject.sensor.cache.has(level.tile);
    }
  }
  return extent;
}

/** Those that {@link draw} reads. */
export function levelTilesOf({ subject, spans }: Section, bucketRows: number): Tile[] {
  if (spans.length === 0) return [];
  const range = rangeOf(spans);
  return boundable(subject).flatMap((c) =>
    levelTilesIn(subject.sensor, subject.channels[c], range, bucketRows, subject.bucketRows > 1),
  );
}

export async function draw(section: Section, bucketRows: number): Promise<Drawn> {
  const { subject, spans } = section;
  const range = rangeOf(spans);
  const read = (c: number): ReturnType<typeof linesIn> =>
    linesIn(subject.sensor, subject.channels[c], range, bucketRows, subject.bucketRows > 1);
  return { section, linesUnder: await Promise.all(boundable(subject).map(read)) };
}

export function* byLength(plan: Plan, { section, linesUnder }: Drawn): Iterable<OfOneLength> {
  const { spans } = section;
  const all = clustersOf(spans).map((own) => {
    const range = rangeOf(own);
    return { spans: own, origin: range.first, lines: linesUnder.map((lineUnder) => lineUnder(range)) };
  });
  for (const rows of new Set(spans.map((span) => span.rows))) {
    const clusters = all
      .map(({ spans: own, origin, lines }) => ({ spans: own.filter((span) => span.rows === rows), origin, lines }))
      .filter((cluster) => cluster.spans.length > 0);
    const templates = boundable(section.subject).map((c) => plan.templatesAt(rows)[c]);
    yield { rows, clusters, templates, weight: plan.shapeAt(rows).weight };
  }
}
