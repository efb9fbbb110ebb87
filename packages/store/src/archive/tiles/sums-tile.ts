// Bins, which are rows cut at round times, and each channel's sums in them.
import { LARGEST_VALUE } from "@mrpyca/series/internal";
import { bytesOf, demand } from "../../codec/bytes.js";
import { NumberReader } from "../../codec/decode-numbers.js";
import { encodeNumbers } from "../../codec/encode-numbers.js";
import { encodeWholes } from "../../codec/encode-wholes.js";
import { BLOCK_ROWS, MOST_GROUPS } from "../directory.js";
import type { Moment } from "../moments.js";
import { MOST_SUMMED_PLACES, NO_PLACES, NO_SUMS, type Sums } from "../sums/sums.js";
import { decodeClockTile, encodeClockTile } from "./clock-tile.js";

/** Consecutive rows of one run, whose times never fall. */
export interface Bin {
  readonly count: number;
  /** Its place in the root's list of groups. */
  readonly group: number;
  /** Of its first and last row. Without a clock, their numbers. */
  readonly first: Moment;
  readonly last: Moment;
}

export function encodeBins(bins: readonly Bin[]): Uint8Array {
  const [firsts, lasts] = (["first", "last"] as const).map((end) =>
    encodeClockTile({
      time: columnOf(bins, (bin) => bin[end].time),
      fractions: columnOf(bins, (bin) => bin[end].fraction),
    }),
  );
  const wholes = (["count", "group"] as const).map((name) => encodeWholes(columnOf(bins, (bin) => bin[name])));
  return bytesOf([bins.length, firsts.length], ...wholes, firsts, lasts);
}

/** They must have so many `rows` together. */
export function decodeBins(bytes: Uint8Array, rows: number): Bin[] {
  const reader = new NumberReader(bytes);
  const length = reader.numberWithin(1, rows);
  const firstBytes = reader.numberWithin(1, bytes.length);
  const counts = reader.wholes(length, 1, BLOCK_ROWS);
  const groups = reader.wholes(length, 0, MOST_GROUPS - 1);
  const [firsts, lasts] = [reader.take(firstBytes), reader.rest()].map((own) => decodeClockTile(own, length, true));
  const [firstTimes, lastTimes] = [firsts.time as Float64Array, lasts.time as Float64Array];
  const bins: Bin[] = [];
  let lacking = rows;
  for (let b = 0; b < length; b++) {
    const first = { time: firstTimes[b], fraction: firsts.fractions?.[b] ?? 0 };
    const last = { time: lastTimes[b], fraction: lasts.fractions?.[b] ?? 0 };
    bins.push({ count: counts[b], group: groups[b], first, last });
    lacking -= counts[b];
  }
  demand(lacking === 0, "its bins do not add up");
  return bins;
}

/** The squares have a tile of their own, since few questions need them. Both are empty where there is no value. */
export function encodeSums(sums: readonly Sums[], bins: readonly Bin[]): [sums: Uint8Array, squares: Uint8Array] {
  const filled = sums.filter(({ count }) => count > 0);
  if (filled.length === 0) return [new Uint8Array(0), new Uint8Array(0)];
  const missing = encodeWholes(columnOf(sums, ({ count }, b) => bins[b].count - count));
  const [places, min, max, excess, squares] = (["places", "min", "max", "excess", "squares"] as const).map((name) =>
    (name === "places" ? encodeWholes : encodeNumbers)(columnOf(filled, (own) => own[name])),
  );
  return [bytesOf([], missing, places, min, max, excess), squares];
}

/** One for each bin. */
export function decodeSums(bytes: Uint8Array, squaresBytes: Uint8Array | undefined, bins: readonly Bin[]): Sums[] {
  if (bytes.length === 0) return bins.map(() => NO_SUMS);
  const reader = new NumberReader(bytes);
  const missing = reader.wholes(bins.length, 0, BLOCK_ROWS);
  let filled = 0;
  for (let b = 0; b < bins.length; b++) filled += Number(missing[b] < bins[b].count);
  const places = reader.wholes(filled, NO_PLACES, MOST_SUMMED_PLACES);
  const [min, max] = [0, 1].map(() => numbersWithin(reader, filled, -LARGEST_VALUE, LARGEST_VALUE));
  const excess = numbersWithin(reader, filled, 0, Number.MAX_VALUE);
  reader.end();
  const squares = squaresBytes && numbersWithin(new NumberReader(squaresBytes), filled, 0, Number.MAX_VALUE);
  const sums: Sums[] = [];
  for (let b = 0, f = 0; b < bins.length; b++) {
    const count = bins[b].count - missing[b];
    if (count <= 0) {
      sums.push(NO_SUMS);
      continue;
    }
    const own = squares ? squares[f] : Number.NaN;
    sums.push({ count, min: min[f], max: max[f], places: places[f], excess: excess[f], squares: own });
    f++;
  }
  return sums;
}

function numbersWithin(reader: NumberReader, count: number, least: number, most: number): Float64Array {
  const values = new Float64Array(count);
  const found = reader.fill(values);
  demand(found.least >= least && found.greatest <= most && !values.includes(Number.NaN), "a sum is out of range");
  return values;
}

function columnOf<Item>(items: readonly Item[], numberOf: (item: Item, i: number) => number): Float64Array {
  const column = new Float64Array(items.length);
  for (let i = 0; i < items.length; i++) column[i] = numberOf(items[i], i);
  return column;
}
