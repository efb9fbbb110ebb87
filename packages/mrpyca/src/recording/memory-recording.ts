// A recording that is searched in memory: a table, a series, a file of version 1, or a series of an index.

import { hasOwnTime } from "@mrpyca/io/internal";
import type { GivenPeriod } from "@mrpyca/query";
import type { RowSpan, Zone } from "@mrpyca/query/internal";
import type { StoredSeries } from "@mrpyca/search";
import { createSeries, type Series, splitGroups } from "@mrpyca/series";
import { allRows, between, inputOf, isGrouped, kindOptionsOf, seriesAt, splitOf } from "@mrpyca/series/internal";
import { columnsNamed, samplingOf } from "@mrpyca/workflow";
import type { EvenRows } from "./even-rows.js";
import { type Range, timesWithin } from "./range.js";
import type { Description, Excerpt, Recording } from "./recording.js";
import { excerptWithin } from "./within.js";

/** What a search has cost so far. */
export interface Usage {
  readonly isLoaded: boolean;
  readonly bytesRead: number;
  readonly bytesTotal: number;
  readonly warnings: readonly string[];
}

export interface Contents {
  /** What an index is made from. A stored series is loaded only if a search needs its rows. */
  readonly stored: Series | StoredSeries;
  load(): Series;
  readonly interval: number;
  readonly utcOffset: number;
  readonly isClock?: boolean;
  /** The offset that its dates are written with, where that is not `utcOffset`. Null if they have no zone. */
  readonly shownOffset?: number | null | undefined;
  readonly errors?: EvenRows["errors"];
  /** It was read with the caller's `columns`, and has no others. */
  readonly hasChosenColumns?: boolean;
  /** An index may hold series of any channels, so one that lacks a query's is no cause for a warning. */
  readonly isOfIndex?: boolean;
  usage(): Usage;
}

export class MemoryRecording implements Recording {
  readonly name: string;
  readonly path: string | undefined;
  readonly contents: Contents;

  constructor({ name, path }: { name: string; path?: string | undefined }, contents: Contents) {
    this.name = name;
    this.path = path;
    this.contents = contents;
  }

  async describe(): Promise<Description> {
    const { stored, load } = this.contents;
    return {
      channels: stored.names,
      rows: stored.rows,
      get groups(): readonly string[] {
        return isGrouped(load()) ? splitOf(load()).names : [];
      },
    };
  }

  async channelsNamed(columns: readonly string[] | undefined): Promise<readonly string[]> {
    const { stored, hasChosenColumns } = this.contents;
    return hasChosenColumns ? stored.names : columnsNamed(this.name, stored.names, columns);
  }

  async interval(): Promise<number> {
    return this.contents.interval;
  }

  async read(range: Range, channels: readonly string[], spans?: readonly RowSpan[]): Promise<Excerpt | undefined> {
    const { load, interval, utcOffset, isClock = false, errors, usage } = this.contents;
    const whole = load();
    const kept = rowsIn(whole, range, { utcOffset, isClock });
    if (kept.length === 0) return undefined;
    const series = withChannels(kept.length === whole.rows ? whole : seriesAt(whole, kept), channels);
    const isLossy = errors?.some(({ name, maxError }) => channels.includes(name) && maxError > 0) ?? false;
    const { warnings } = usage();
    const excerpt: Excerpt = {
      name: this.name,
      series,
      rowOf: (row) => kept[row],
      interval,
      utcOffset,
      isClock,
      isLossy,
      warnings,
    };
    return spans ? excerptWithin(excerpt, spans) : excerpt;
  }

  async spansDuring(
    periods: readonly (GivenPeriod | undefined)[],
    signal?: AbortSignal,
  ): ReturnType<Recording["spansDuring"]> {
    const { rowsDuring, sourceOfSeries } = await import("@mrpyca/query/internal");
    return rowsDuring(sourceOfSeries(this.contents.load(), this.name, this.contents), periods, signal);
  }

  async zone(): Promise<Zone> {
    const { fixedZone, NO_ZONE } = await import("@mrpyca/query/internal");
    const { utcOffset, shownOffset = utcOffset } = this.contents;
    return shownOffset === null ? NO_ZONE : fixedZone(shownOffset);
  }

  async close(): Promise<void> {}
}

function rowsIn(
  series: Series,
  { rows, from, until, group }: Range,
  clock: { utcOffset: number; isClock: boolean },
): Uint32Array {
  const [first, end] = rows ?? [0, series.rows];
  const members = group === undefined ? undefined : splitGroups(series).find(({ name }) => name === group)?.sourceRows;
  const kept = members ? between(members, first, end - 1) : allRows(end - first).map((row) => first + row);
  return (from ?? until) === undefined ? kept : kept.filter(timesWithin(series, clock, [from, until]));
}

/** With these of its channels, in this order. */
export function withChannels(series: Series, names: readonly string[]): Series {
  if (names.length === series.names.length && names.every((name, c) => name === series.names[c])) return series;
  const pick = <Item>(list: readonly Item[]): Item[] => names.map((name) => list[series.names.indexOf(name)]);
  const kinds = kindOptionsOf({ names, kinds: pick(series.kinds) });
  return createSeries({
    ...inputOf(series),
    channels: pick(series.channels),
    names,
    units: pick(series.units),
    ...kinds,
  });
}

/** Positions are no sampling rate. */
export function intervalOf(series: Series): number {
  return hasOwnTime(series) ? samplingOf(series).interval : Number.NaN;
}
