// One group of a stream. Whatever it decides depends on the rows alone, and not on how they were cut into batches.
import type { Group } from "@mrpyca/series";
import { allRows, continuedAngle, OutageWatch, timesAt } from "@mrpyca/series/internal";
import { Alarm } from "./alarm.js";
import { Baseline } from "./baseline.js";
import { CHUNK_ROWS } from "./blocks.js";
import { type DetectedEvent, eventOf, type Watched } from "./event.js";
import type { Capacity } from "./gauge.js";
import { Judge } from "./judge.js";
import type { Place } from "./place.js";
import { RowLog, type Stamp } from "./row-log.js";
import { LONGEST } from "./views.js";

/** A stream is judged quickly, against a small library, and what it has learned fades after 48 days at 1 Hz. */
export const STREAM_CAPACITY: Capacity = {
  values: 96,
  windows: 512,
  overlap: 2,
  shortest: { shape: 32, texture: 128 },
  rows: 2 ** 22,
};

/** No finding reaches back further, unless its channel lacks many values. */
const REACH = 4 * LONGEST;
/** What has been learned is put to use whenever the rows have grown by this share, within these bounds. */
const EPOCH = { share: 1 / 4, least: 64, most: 65_536 };
/** With no normal rows, nothing is judged before this many have come. */
const WARM_UP_ROWS = 256;

export interface Report {
  readonly status: "begin" | "end";
  readonly event: DetectedEvent;
  readonly start: Stamp;
  readonly end: Stamp;
  readonly now: Stamp;
}

export interface WatchRules extends Watched {
  /** Where the watched channels stand in a batch. */
  readonly chosen: readonly number[];
  readonly threshold: number;
  readonly maxGap: number | undefined;
  readonly hasTime: boolean;
}

export class Watch {
  readonly #rules: WatchRules;
  readonly #baseline: Baseline;
  readonly #learns: boolean;
  readonly #judge: Judge;
  readonly #alarm: Alarm;
  readonly #log = new RowLog(REACH);
  readonly #outages: OutageWatch;
  /** The latest value of each angle, counted on past whole turns. */
  readonly #angles: number[];
  #reports: Report[] = [];
  /** Of the active event, which may outlast the log. */
  #start: Stamp | undefined;
  #lastTime: number | bigint | undefined;
  #direction = 0;
  #epochEnd = EPOCH.least;

  /** Without `normal` it learns as it goes. */
  constructor(rules: WatchRules, normal: Baseline | undefined) {
    this.#rules = rules;
    this.#baseline = normal ?? new Baseline(rules.chosen.length, STREAM_CAPACITY, false);
    this.#learns = normal === undefined;
    this.#judge = new Judge(this.#baseline, normal ? "normal" : "past");
    this.#alarm = new Alarm(rules.threshold, (status, place, row) => this.#announce(status, place, row));
    this.#outages = new OutageWatch(rules.maxGap);
    this.#angles = rules.chosen.map(() => Number.NaN);
  }

  /** The group's rows of a batch that begins at `firstRow`. */
  add({ series, sourceRows }: Group, firstRow: number): Report[] {
    const times = this.#rules.hasTime ? timesAt(series, allRows(series.rows)) : undefined;
    const gaps = this.#rowsAfterGaps(times, series.direction > 0 ? series.breaks : []);
    const channels = this.#rules.chosen.map((c, i) => this.#onLineScale(series.channels[c], i));
    for (let first = 0, next = 0; first < series.rows; ) {
      const isAfterGap = gaps[next] === first;
      if (isAfterGap) next++;
      const end = Math.min(gaps[next] ?? series.rows, first + CHUNK_ROWS, first + this.#epochEnd - this.#judge.rows);
      this.#log.add(sourceRows.subarray(first, end), firstRow, times?.subarray(first, end));
      const findings = this.#judge.add({ channels: channels.map((values) => values.subarray(first, end)), isAfterGap });
      for (const finding of findings) this.#alarm.add(finding);
      this.#alarm.pass(this.#judge.rows - 1);
      if (this.#judge.rows === this.#epochEnd) this.#endEpoch();
      first = end;
    }
    return this.#takeReports();
  }

  finish(): Report[] {
    this.#alarm.end(this.#judge.rows - 1);
    return this.#takeReports();
  }

  #takeReports(): Report[] {
    const reports = this.#reports;
    this.#reports = [];
    return reports;
  }

  #endEpoch(): void {
    const { rows } = this.#judge;
    this.#epochEnd += Math.min(EPOCH.most, Math.max(EPOCH.least, Math.floor(EPOCH.share * rows)));
    this.#alarm.forget(rows - REACH);
    if (!this.#learns) return;
    for (const { peaks } of this.#baseline.tracks) peaks.age(rows, rows - STREAM_CAPACITY.rows);
    this.#baseline.settle();
    if (rows >= WARM_UP_ROWS) this.#baseline.fit();
  }

  #announce(status: Report["status"], place: Place, row: number): void {
    const event = eventOf(place, this.#baseline, this.#rules);
    const isKept = event.start > row - (REACH - CHUNK_ROWS);
    const start = status === "end" && !isKept && this.#start ? this.#start : this.#log.stampOf(event.start);
    this.#start = start;
    this.#reports.push({ status, event, start, end: this.#log.stampOf(event.end), now: this.#log.stampOf(row) });
  }

  /** Those after an outage, after a step of the clock the wrong way, or after a declared break. */
  #rowsAfterGaps(times: Float64Array | BigInt64Array | undefined, breaks: Iterable<number>): number[] {
    const rows = new Set(breaks);
    for (let row = 0; times && row < times.length; row++) {
      const step = Number((times[row] as number) - ((this.#lastTime ?? times[row]) as number));
      this.#lastTime = times[row];
      if (step === 0) continue;
      this.#direction ||= Math.sign(step);
      if (step * this.#direction < 0 || this.#outages.observe(Math.abs(step))) rows.add(row);
    }
    return [...rows].sort((a, b) => a - b);
  }

  #onLineScale(values: Float64Array, channel: number): Float64Array {
    const { log, period } = this.#rules.kinds[channel];
    if (period === undefined) return log ? values.map(Math.log) : values;
    return values.map((angle) => {
      const continued = continuedAngle(angle, this.#angles[channel], period);
      if (!Number.isNaN(continued)) this.#angles[channel] = continued;
      return continued;
    });
  }
}
