// One view of one channel at one length: what is usual for it, and which windows go beyond that.

import { quantileOf } from "../numbers.js";
import { type Blocks, CHUNK_ROWS, FIELD, FIELDS, offsetOf, type Windows } from "./blocks.js";
import { MOST_PERSISTENCE, persistenceOf, strengthOf, weightOf } from "./evidence.js";
import { FigureGauge } from "./figure-gauge.js";
import type { Capacity, Gauge } from "./gauge.js";
import { type Heights, heightsOf } from "./heights.js";
import { NeighborGauge } from "./neighbor-gauge.js";
import { Peaks } from "./peaks.js";
import { Sample } from "./reservoir.js";
import type { Runs } from "./runs.js";
import { type Tail, tailOf } from "./tail.js";
import { comparesWindows, type View } from "./views.js";

/** A window that is beyond what is usual. */
export interface Finding {
  readonly channel: number;
  readonly track: Track;
  /** All the rows that it depends on. */
  readonly start: number;
  readonly end: number;
  /** By how many scales of the tail. */
  readonly excess: number;
  readonly evidence: number;
  /** The view's number, and the median of those. */
  readonly value: number;
  readonly median: number;
  /** Of the channel's values in those rows. */
  readonly least: number;
  readonly greatest: number;
  /** The means of its first and its last block. */
  readonly first: number;
  readonly last: number;
  /** Where the first window ends of the run of findings that it continues. Without normal rows, its own end. */
  readonly since: number;
}

/** What holds for all tracks of a channel. */
export interface ChannelTraits {
  /** The smallest change that it can show. */
  readonly resolution: number;
  readonly unlikeness: number;
  /** How far a figure of its blocks drifts, over as many rows as were learned. */
  driftOf(field: number): number;
}

/** Windows are reported above the limit of the usual, above the lowest peak that is known, or above the median. */
export type Depth = "limit" | "peaks" | "median";

/** How the windows of one channel are judged. */
export interface Judging {
  readonly channel: number;
  readonly depth: Depth;
  /** Set where a figure counts for more the longer it stays beyond its limit. */
  readonly runs: Runs | undefined;
  /** The more places there are to look, the more a peak must exceed the limit. In scales of the tail. */
  allowanceAt(row: number): number;
  /** How many times further than in the learned rows a figure may have drifted. */
  driftAt(row: number): number;
  /** The share of its evidence that a window keeps. */
  trustIn(start: number, end: number): number;
  report(finding: Finding): void;
}

/** What a pass does with the windows that it measures. */
export interface Purpose {
  readonly learnsPeaks: boolean;
  /** The windows may be among those that were sampled. */
  readonly isOwn: boolean;
  readonly judging?: Judging;
}

interface Fit extends Tail {
  readonly heights: Heights;
  readonly drift: number;
  readonly weight: number;
  /** The view's numbers at and below which nothing is reported. */
  readonly floors: Readonly<Record<Depth, number>>;
}

/** A track is used once it has learned this many windows side by side. */
const LEAST_WINDOWS = 11;

/** The highest peaks lie among this many of the oddest windows, or this share of them. The search for the like of any other may end early. */
const SEARCHED = { windows: 200, leastShare: 0.02 };

const values = /* @__PURE__ */ new Float64Array(CHUNK_ROWS);

export class Track {
  readonly view: View;
  /** The rows of a window. */
  readonly length: number;
  readonly gauge: Gauge;
  peaks: Peaks;
  #median = Number.NaN;
  /** How many windows, side by side, its peaks come from. */
  windows = 0;
  #heights: { readonly usual: Float64Array; readonly resolution: number; readonly heights: Heights } | undefined;
  #fit: Fit | undefined;

  constructor(view: View, level: number, width: number, capacity: Capacity) {
    this.view = view;
    this.length = width * 2 ** level;
    this.gauge = comparesWindows(view)
      ? new NeighborGauge(view, level, width, capacity)
      : new FigureGauge(view, width, new Sample(capacity.values, capacity.rows / 2 ** level));
    this.peaks = new Peaks(this.length);
  }

  measure(blocks: Blocks, { learnsPeaks, isOwn, judging }: Purpose): void {
    const fit = this.#fit;
    if (learnsPeaks ? Number.isNaN(this.#median) : !fit) return;
    const windows = this.gauge.windowsOf(blocks);
    if (windows.count === 0) return;
    const floor = judging && fit ? fit.floors[judging.depth] : Number.POSITIVE_INFINITY;
    const enough = learnsPeaks ? Math.min(floor, this.peaks.floor) : floor;
    const greatest = this.gauge.measure(windows, values, { skipsOwn: isOwn, enough });
    if (judging && fit && greatest > floor) this.#judge(windows, fit, judging);
    if (!learnsPeaks) return;
    this.peaks.add(windows, values, greatest);
    // Only a stream must decide alike however it is cut up.
    if (!judging) this.peaks.raiseFloor();
    this.windows += (windows.count * windows.stride * 2 ** blocks.level) / this.length;
  }

  /** Puts to use what has been surveyed and sampled, from so many rows. */
  settle(resolution: number, rows: number): void {
    if (this.gauge.settle(resolution)) {
      this.peaks = new Peaks(this.length);
      this.windows = 0;
      this.#fit = undefined;
    }
    this.#median = quantileOf(this.gauge.usual, 0.5);
    const share = comparesWindows(this.view)
      ? Math.max(SEARCHED.leastShare, (SEARCHED.windows * this.length) / rows)
      : 1;
    this.peaks.settle(this.#median, quantileOf(this.gauge.usual, Math.max(0.5, 1 - share)), rows);
  }

  /** Puts its peaks to use. */
  fit(traits: ChannelTraits, isNormal: boolean): void {
    const { view, length, windows } = this;
    const median = this.#median;
    if (windows < LEAST_WINDOWS || Number.isNaN(median)) return;
    const heights = this.#heightsAt(traits.resolution);
    // A search that ends early hides the low excursions. There is about one for every other window.
    const excursions = Math.max(this.peaks.excursions, comparesWindows(view) ? windows / 2 : 0);
    const { peaks } = this;
    const observed = {
      peaks: peaks.all(),
      chains: peaks.ofChains(),
      floor: peaks.floor,
      excursions,
      heights,
      isNormal,
    };
    const { limit, scale } = tailOf(observed);
    this.#fit = {
      heights,
      limit: heights.of(limit),
      scale,
      drift: view.measure === "mean" ? traits.driftOf(view.field) : 0,
      weight: weightOf({ view, length, windows, unlikeness: traits.unlikeness }),
      floors: { limit, peaks: peaks.floor, median },
    };
  }

  #heightsAt(resolution: number): Heights {
    const { usual } = this.gauge;
    if (this.#heights?.usual !== usual || this.#heights.resolution !== resolution) {
      this.#heights = { usual, resolution, heights: heightsOf(this.view, this.length, this.gauge, resolution) };
    }
    return this.#heights.heights;
  }

  #judge(windows: Windows, fit: Fit, judging: Judging): void {
    const floor = fit.floors[judging.depth];
    for (let i = 0; i < windows.count; i++) {
      if (values[i] > floor) this.#report(windows, i, fit, judging);
    }
  }

  #report(windows: Windows, window: number, fit: Fit, judging: Judging): void {
    const { figures } = windows.blocks;
    const value = values[window];
    const first = offsetOf(windows, window);
    const last = first + (windows.span - 1) * FIELDS;
    const end = figures[last + FIELD.lastRow];
    const drift = fit.drift * judging.driftAt(end);
    const scale = Math.max(fit.scale, drift);
    const limit = fit.limit + judging.allowanceAt(end) * fit.scale + drift;
    const single = (fit.heights.of(value) - limit) / scale;
    if (single <= 0 && judging.depth === "limit") return;

    let least = Number.POSITIVE_INFINITY;
    let greatest = Number.NEGATIVE_INFINITY;
    for (let at = first; at <= last; at += FIELDS) {
      least = Math.min(least, figures[at + FIELD.least]);
      greatest = Math.max(greatest, figures[at + FIELD.greatest]);
    }
    // A second difference reaches two rows back.
    const start = Math.max(0, figures[first + FIELD.firstRow] - (this.view.field === FIELD.roughness ? 2 : 0));
    const mayPersist = single > 0 && drift < fit.scale && this.view.measure === "mean";
    const run = mayPersist ? judging.runs?.add(this, { start, end, excess: single }) : undefined;
    const persistence = run ? persistenceOf(run, single, this.length) : 1;
    const excess = single * persistence;
    // A short run may have begun by chance, before the fault.
    const since = run && persistence === MOST_PERSISTENCE ? run.firstEnd : end;
    const evidence = judging.trustIn(start, end) * fit.weight * strengthOf(this.view, excess);
    const { channel } = judging;
    judging.report({
      channel,
      track: this,
      start,
      end,
      excess,
      evidence,
      value,
      median: this.#median,
      least,
      greatest,
      first: figures[first + FIELD.mean],
      last: figures[last + FIELD.mean],
      since,
    });
  }
}
