// The last level: the rows under the spans that are left are read, and searched as series in memory are.

import { createSeries } from "@mrpyca/series";
import { inOrder, piecesOf, type Tile } from "@mrpyca/store/sensors/internal";
import { Entry } from "../entry.js";
import { Ranges } from "../matches/ranges.js";
import { stepsOf } from "../matches/steps.js";
import { descend } from "../nearest/find-nearest.js";
import { runToEnd } from "../progress.js";
import { Index } from "../search-index.js";
import { prefetch, readingAhead } from "./read-ahead.js";
import type { SearchContext } from "./search-context.js";
import { clustersOf, leastOf, rangeOf, type Section, tileRowsUnder, within } from "./spans.js";
import { rowsOf } from "./subject.js";

/** The first batch has one cluster, so that the limit falls before more is read. Batches then grow between these rows. */
const LEAST_LATER_ROWS = 2 ** 15;
const BATCH_ROWS = 2 ** 18;
/** After so many clusters, the limit has mostly fallen as far as it will. */
const DECIDING_CLUSTERS = 64;

/** In `compareAll`, no span of it or of those after it has a lower bound. */
type Cluster = Section & { readonly bound: number };

/** Some spans of a subject, with its rows from `first` on. */
interface Loaded extends Section {
  readonly first: number;
  readonly entry: Entry;
}

/** Best first, so that the limit dismisses the later ones before they are read. After each batch it yields the least bound of the rest. */
export async function* compareAll(context: SearchContext, sections: readonly Section[]): AsyncIterable<number> {
  const { results } = context;
  const waiting = inTurn(sections.flatMap(clustersIn));
  let batch: Section[] = [];
  let room = 0;
  let taken = 0;
  const tilesOf = ({ subject, spans }: Section): Tile[] => rowTilesOf({ subject, spans: within(spans, results.limit) });
  for (const { subject, spans: all, bound } of readingAhead(waiting, tilesOf)) {
    if (room <= 0 && batch.length > 0) {
      await compareRows(context, batch);
      yield bound;
      batch = [];
      room = Math.min(BATCH_ROWS, Math.max(LEAST_LATER_ROWS, taken / 2));
    }
    const spans = within(all, results.limit);
    if (spans.length === 0) continue;
    const { first, stop } = rangeOf(spans);
    batch.push({ subject, spans });
    taken += stop - first;
    room -= stop - first;
  }
  await compareRows(context, batch);
}

/** The best first. But where requests are dear, all but the very best stay in the order of their files, so that neighbours share one. */
function inTurn(clusters: readonly Cluster[]): Cluster[] {
  const bestFirst = clusters.toSorted((a, b) => a.bound - b.bound);
  const areDear = clusters.some(({ subject }) => subject.sensor.file.source.costs?.()?.bytesPerRequest);
  if (!areDear || clusters.length <= DECIDING_CLUSTERS) return bestFirst;
  const deciding = new Set(bestFirst.slice(0, DECIDING_CLUSTERS));
  const { bound } = bestFirst[DECIDING_CLUSTERS];
  return [
    ...deciding,
    ...clusters.filter((cluster) => !deciding.has(cluster)).map((cluster) => ({ ...cluster, bound })),
  ];
}

/** Those that comparing a cluster reads. A level that stands in for rows has been read already. */
function rowTilesOf({ subject: { sensor, channels, bucketRows }, spans }: Section): Tile[] {
  if (spans.length === 0) return [];
  const tracks = [0, ...(bucketRows > 1 ? [] : channels.map((channel) => 1 + channel))];
  return tracks.flatMap((track) => piecesOf(sensor, track, rangeOf(spans)).map(({ tile }) => tile));
}

/** Spans that share a tile stay together, so that it is read once. */
function clustersIn(section: Section): Cluster[] {
  const clusters = clustersOf(section.spans, tileRowsUnder(section) - 1);
  return clusters.map((spans) => ({ subject: section.subject, spans, bound: leastOf(spans, "bound") }));
}

/** Offers every window of these spans that is within the limit. */
export async function compareRows(context: SearchContext, sections: readonly Section[]): Promise<void> {
  const loaded: Loaded[] = [];
  prefetch(sections, rowTilesOf);
  for await (const one of inOrder(sections, (section) => load(context, section))) loaded.push(one);
  const { rows: own } = context.plan.query;
  const lengths = new Set(loaded.flatMap(({ spans }) => spans.map(({ rows }) => rows)));
  for (const rows of [...lengths].sort((a, b) => Math.abs(a - own) - Math.abs(b - own))) {
    const parts = loaded.filter(({ spans }) => spans.some((span) => span.rows === rows));
    (context.plan.isWhole ? compareWhole : compareWindows)(context, parts, rows);
    context.results.tighten(true);
    await context.pause();
  }
}

async function load({ plan, compared }: SearchContext, { subject, spans }: Section): Promise<Loaded> {
  const range = rangeOf(spans);
  const [channels, interruptions] = await Promise.all([rowsOf(subject, range), subject.clock.interruptions(range)]);
  const series = createSeries({ channels, names: plan.query.names, ...interruptions });
  compared.add(subject.position);
  return { subject, spans, first: range.first, entry: new Entry(series, { position: 0, group: undefined }) };
}

function compareWindows({ plan, results }: SearchContext, parts: readonly Loaded[], rows: number): void {
  const { query, weight } = plan.shapeAt(rows);
  const starts = new Ranges();
  for (const [p, { spans, first }] of parts.entries()) {
    for (const span of within(spans, results.limit)) {
      if (span.rows === rows) starts.add(p, span.first - first, span.last - first);
    }
  }
  if (starts.size === 0) return;
  const search = {
    entries: parts.map(({ entry }) => entry),
    channels: parts.map(() => [...query.names.keys()]),
    query,
    exclusion: plan.exclusion,
    isOnce: true,
    results: results.collectorOf({ rows, weight, origins: originsOf(parts) }),
  };
  runToEnd(stepsOf(search, starts));
}

function compareWhole({ plan, results }: SearchContext, parts: readonly Loaded[], rows: number): void {
  const entries = parts.map(({ entry }) => entry);
  const collector = results.collectorOf({ rows, weight: 1, origins: originsOf(parts) });
  runToEnd(descend(new Index(entries, entries.length), plan.query, plan.warpsLengths, collector));
}

function originsOf(parts: readonly Loaded[]): { series: number; first: number }[] {
  return parts.map(({ subject, first }) => ({ series: subject.series, first }));
}
