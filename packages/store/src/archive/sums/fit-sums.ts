// A block's sums, on the finest grid of round times that could be worth its bytes.
import { SECONDS_PER_UNIT } from "@mrpyca/series/internal";
import { compareMoments, type Moment, momentAt, roughOf } from "../moments.js";
import { type ClockColumns, FRACTIONS } from "../rows.js";
import type { Schema } from "../schema.js";
import type { Bin } from "../tiles/sums-tile.js";
import { Adder, joinSums, type Sums } from "./sums.js";

/** Each divides the next. Every zone in use is a whole number of quarter hours from UTC. */
const SPAN_SECONDS = [1, 60, 900, 3600, 86_400, 100 * 86_400];
const SPAN_ROWS = [100, 1000, 10_000, 100_000];
/** A bin takes about 10 bytes for a channel, so those of fewer rows never pay. */
const LEAST_BIN_ROWS = 128;

/** The bins of some blocks, and each channel's sums in them. */
export interface BinnedSums {
  /** No bin reaches over a multiple of this, in rough time. */
  readonly span: number;
  readonly bins: readonly Bin[];
  readonly channels: readonly (readonly Sums[])[];
}

/** Where an archive's bins may be cut, in rough time. */
export interface Grids {
  /** Finest first. */
  readonly spans: readonly number[];
  /** A time plus this is on the recording's own clock. */
  readonly shift: number;
  readonly hour: number;
}

/** Times that are no dates are mostly seconds. */
export function gridsOf({ time }: Schema): Grids {
  if (!time) return { spans: SPAN_ROWS, shift: 0, hour: SPAN_ROWS[2] };
  const unit = time.unit ?? (time.style === "seconds" ? "ns" : "s");
  const roughOfSeconds = (seconds: number): number =>
    (seconds * Math.round(1 / SECONDS_PER_UNIT[unit])) / (time.isWide ? FRACTIONS : 1);
  return {
    spans: SPAN_SECONDS.map(roughOfSeconds),
    shift: roughOfSeconds(60 * time.utcOffset),
    hour: roughOfSeconds(3600),
  };
}

/** A block's rows as they are stored. */
export interface SummedBlock {
  readonly clock: ClockColumns;
  /** The rough times. */
  readonly times: Float64Array;
  readonly runs: { readonly counts: readonly number[]; readonly groups: readonly number[] };
  readonly channels: readonly Float64Array[];
}

/** Undefined where even the coarsest grid leaves too few rows to a bin, as with many groups or a clock that keeps falling. */
export function fitSums(block: SummedBlock, { spans, shift }: Grids): BinnedSums | undefined {
  for (const span of spans) {
    const bins = binsOf(block, span, shift);
    if (!bins) continue;
    const channels = block.channels.map((values) => {
      const adder = new Adder(true);
      let stop = 0;
      return bins.map(({ count }) => {
        stop += count;
        return adder.sumsOf(values, stop - count, stop);
      });
    });
    return { span, bins, channels };
  }
  return undefined;
}

function binsOf(block: SummedBlock, span: number, shift: number): Bin[] | undefined {
  const { clock, times, runs } = block;
  const rows = { ...clock, time: clock.time ?? times, count: times.length, channels: [], cells: [] };
  // A short block must not cost its page the sums.
  const mostBins = Math.max(LEAST_BIN_ROWS, times.length / LEAST_BIN_ROWS);
  const bins: Bin[] = [];
  let start = 0;
  for (const [r, count] of runs.counts.entries()) {
    for (const runStop = start + count; start < runStop; ) {
      if (bins.length >= mostBins) return undefined;
      const edge = (Math.floor((times[start] + shift) / span) + 1) * span - shift;
      const stop = endOfBin(block, start, runStop, edge);
      const [first, last] = [momentAt(rows, start), momentAt(rows, stop - 1)];
      bins.push({ count: stop - start, group: runs.groups[r], first, last });
      start = stop;
    }
  }
  return bins;
}

/** Rough times that are equal may hide a step back in the fractions. */
function endOfBin({ times, clock: { fractions } }: SummedBlock, start: number, stop: number, edge: number): number {
  for (let row = start + 1; row < stop; row++) {
    if (times[row] >= edge || times[row] < times[row - 1]) return row;
    if (fractions && times[row] === times[row - 1] && fractions[row] < fractions[row - 1]) return row;
  }
  return stop;
}

/** The same rows on a coarser grid. A bin still starts at each of `blockStarts`, which count from the first row. */
export function coarsened(
  { bins, channels }: BinnedSums,
  span: number,
  shift: number,
  blockStarts: ReadonlySet<number>,
): BinnedSums {
  const cellOf = (moment: Moment): number => Math.floor((roughOf(moment) + shift) / span);
  const goesOn = (before: Bin, bin: Bin): boolean =>
    before.group === bin.group &&
    compareMoments(before.last, bin.first) <= 0 &&
    cellOf(before.first) === cellOf(bin.first);
  const joined = { span, bins: [] as Bin[], channels: channels.map((): Sums[] => []) };
  let row = 0;
  for (const [b, bin] of bins.entries()) {
    const at = joined.bins.length - 1;
    const before = joined.bins[at];
    if (before && !blockStarts.has(row) && goesOn(before, bin)) {
      joined.bins[at] = { ...before, count: before.count + bin.count, last: bin.last };
      for (const [c, own] of joined.channels.entries()) own[at] = joinSums(own[at], channels[c][b]);
    } else {
      joined.bins.push(bin);
      for (const [c, own] of joined.channels.entries()) own.push(channels[c][b]);
    }
    row += bin.count;
  }
  return joined;
}

/** The bins that lie from row `start` up to `stop`. */
export function sumsWithin({ span, bins, channels }: BinnedSums, start: number, stop: number): BinnedSums {
  let row = 0;
  const isInside = bins.map(({ count }) => {
    row += count;
    return row > start && row <= stop;
  });
  const inside = <Item>(items: readonly Item[]): Item[] => items.filter((_, b) => isInside[b]);
  return { span, bins: inside(bins), channels: channels.map(inside) };
}
