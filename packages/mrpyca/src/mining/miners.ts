// What tells `motifs` and `anomalies` apart.
import type { Table } from "@mrpyca/io";
import type { RankingOptions } from "@mrpyca/mining";
import type { Series } from "@mrpyca/series";
import { showOption } from "@mrpyca/series/internal";
import { type Anomaly, type Motif, tableOfAnomalies, tableOfMotifs } from "@mrpyca/workflow";
import { loadMining, node } from "../platform.js";
import { valuesOf, type Window } from "../recording/place.js";
import type { MiningSettings } from "./settings.js";

/** A result as rows: its own window, its partner or neighbour, and any further occurrences. */
export interface Found {
  readonly start: number;
  readonly other: number;
  readonly distance: number;
  readonly occurrences: readonly { readonly start: number; readonly distance: number }[];
}

/** The same, placed in its recording. */
export interface Placed {
  readonly series: string;
  readonly own: Window;
  readonly other: Window;
  readonly distance: number;
  readonly occurrences: readonly (Window & { readonly distance: number })[];
}

export interface Miner<Item> {
  readonly name: "motifs" | "anomalies";
  readonly one: string;
  /** What a picture calls the windows of a result. */
  readonly roles: readonly string[];
  /** 1 if the least distance comes first, and -1 if the greatest does. */
  readonly order: 1 | -1;
  find(series: Series, options: RankingOptions<Found[]>, settings: MiningSettings): Promise<Found[]>;
  toItem(placed: Placed, withValues: boolean): Item;
  toTable(items: readonly Item[], namesSeries: boolean): Table;
  warningsOf(results: readonly Placed[]): string[];
}

const AGAINST_FLATS = `${showOption("minSpread", "1%")} passes over those.`;

export const MOTIFS: Miner<Motif> = {
  name: "motifs",
  one: "motif",
  roles: ["first window", "second", "other occurrences"],
  order: 1,
  async find(series, options, { radius, jobs }) {
    const { findMotifs } = await loadMining();
    const convert = (motifs: Awaited<ReturnType<typeof findMotifs>>): Found[] =>
      motifs.map(({ starts: [start, other], distance, occurrences }) => ({ start, other, distance, occurrences }));
    return convert(await findMotifs(series, { ...adapted(options, convert, jobs), radius }));
  },
  toItem({ series, own, other, distance, occurrences }, withValues) {
    const pair = [own.place, other.place];
    return {
      series,
      group: own.place.group,
      starts: pair.map(({ start }) => start),
      ends: pair.map(({ end }) => end),
      startTimes: pair.map(({ startTime }) => startTime),
      endTimes: pair.map(({ endTime }) => endTime),
      distance,
      occurrences: occurrences.map((each) => ({ ...each.place, group: undefined, distance: each.distance })),
      ...(withValues && { values: [own, other].map(valuesOf) }),
    };
  },
  toTable: tableOfMotifs,
  warningsOf(results) {
    const flat = results.findIndex(({ own }) => isFlat(own));
    return flat < 0 ? [] : [`Motif ${flat + 1} is a flat stretch. ${AGAINST_FLATS}`];
  },
};

export const ANOMALIES: Miner<Anomaly> = {
  name: "anomalies",
  one: "anomaly",
  roles: ["anomaly", "its nearest neighbour"],
  order: -1,
  async find(series, options, { jobs }) {
    const { findAnomalies } = await loadMining();
    const convert = (anomalies: Awaited<ReturnType<typeof findAnomalies>>): Found[] =>
      anomalies.map(({ start, neighbor, distance }) => ({ start, other: neighbor, distance, occurrences: [] }));
    return convert(await findAnomalies(series, adapted(options, convert, jobs)));
  },
  toItem: ({ series, own, other, distance }, withValues) => ({
    series,
    ...own.place,
    distance,
    neighbor: other.place.start,
    neighborTime: other.place.startTime,
    ...(withValues && { values: valuesOf(own), neighborValues: valuesOf(other) }),
  }),
  toTable: tableOfAnomalies,
  warningsOf(results) {
    // Every other window is equally far from a flat one, so such results tie.
    const flat = results.findIndex(({ own, other }) => isFlat(own) || isFlat(other));
    if (flat < 0) return [];
    const fault = isFlat(results[flat].own)
      ? "is a flat stretch"
      : "is measured against a flat stretch, which makes results tie";
    return [`Anomaly ${flat + 1} ${fault}. ${AGAINST_FLATS}`];
  },
};

function adapted<Best>(
  { onProgress, ...options }: RankingOptions<Found[]>,
  convert: (best: Best) => Found[],
  threads: number | undefined,
): RankingOptions<Best> {
  return {
    ...options,
    ...(node && { threads }),
    onProgress: (progress) => onProgress?.({ ...progress, best: convert(progress.best) }),
  };
}

function isFlat({ series, first, rows }: Window): boolean {
  return series.channels.every((values) =>
    values.subarray(first, first + rows).every((value) => value === values[first]),
  );
}
