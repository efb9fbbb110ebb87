// What repeats in a sequence: runs of one value, and values that come back.

import { scratchFloats } from "@mrpyca/runtime";
import { rangeOf } from "@mrpyca/series/internal";

/** Each run's length and value, if there are at most `most` runs. NaN equals itself, and -0 is not 0. */
export function runsIn(
  values: Float64Array,
  most: number,
): { lengths: Float64Array; values: Float64Array } | undefined {
  let count = 1;
  for (let i = 1; i < values.length && count <= most; i++) {
    if (!Object.is(values[i], values[i - 1])) count++;
  }
  if (count > most) return undefined;
  const runs = { lengths: new Float64Array(count), values: new Float64Array(count) };
  let run = -1;
  for (let i = 0; i < values.length; i++) {
    if (i === 0 || !Object.is(values[i], values[i - 1])) runs.values[++run] = values[i];
    runs.lengths[run]++;
  }
  return runs;
}

/** A large odd number, whose multiples spread the bits of a double over a table. */
const SCATTER = 0x9e3779b1;

/** The distinct values in order, and each value's place among them, if there are at most `most`. None may be NaN. */
export function ranksIn(
  values: Float64Array,
  most: number,
): { distinct: Float64Array; ranks: Float64Array } | undefined {
  const halves = new Int32Array(values.buffer, values.byteOffset, 2 * values.length);
  const shift = Math.clz32(2 * most + 2);
  /** For each slot, one more than the first row with its value. */
  const firstRows = new Int32Array(2 ** (32 - shift));
  const slotOf = (low: number, high: number): number => {
    let slot = Math.imul(low ^ Math.imul(high, SCATTER) ^ (high >>> 15), SCATTER) >>> shift;
    for (let row = firstRows[slot] - 1; row >= 0; row = firstRows[slot] - 1) {
      if (halves[2 * row] === low && halves[2 * row + 1] === high) break;
      slot = (slot + 1) & (firstRows.length - 1);
    }
    return slot;
  };

  const ranks = new Float64Array(values.length);
  const found: number[] = [];
  // If next to none of the first eighth come back, too few of the rest will.
  const hopeless = Math.max(256, values.length >> 3);
  for (let row = 0; row < values.length; row++) {
    const slot = slotOf(halves[2 * row], halves[2 * row + 1]);
    ranks[row] = slot;
    if (firstRows[slot] > 0) continue;
    firstRows[slot] = row + 1;
    found.push(values[row]);
    if (found.length > most || (found.length === hopeless && row < 1.02 * hopeless)) return undefined;
  }
  const distinct = Float64Array.from(found).sort();
  const distinctHalves = new Int32Array(distinct.buffer);
  const rankOfSlot = new Int32Array(firstRows.length);
  for (let i = 0; i < distinct.length; i++) rankOfSlot[slotOf(distinctHalves[2 * i], distinctHalves[2 * i + 1])] = i;
  for (let row = 0; row < ranks.length; row++) ranks[row] = rankOfSlot[ranks[row]];
  return { distinct, ranks };
}

/** A grid with more points than this for each value is not looked at. */
const MOST_POINTS = 64;

/**
 * Whether ranks would gain nothing on these whole numbers: the distinct ones take up most of their range, or are over
 * `distinctShare` of all. It is far quicker than ranking them, and false where it cannot tell.
 */
export function fillGrid(wholes: Float64Array, distinctShare: number): boolean {
  const [least, greatest] = rangeOf(wholes);
  if (!(greatest - least < MOST_POINTS * wholes.length) || wholes.includes(Number.NaN)) return false;
  const points = greatest - least + 1;
  const room = scratchFloats(Math.ceil(points / 8));
  const isTaken = new Uint8Array(room.buffer, room.byteOffset, points).fill(0);
  let distinct = 0;
  for (let i = 0; i < wholes.length; i++) {
    const point = (wholes[i] - least) | 0;
    distinct += 1 - isTaken[point];
    isTaken[point] = 1;
  }
  return 2 * distinct > points || distinct > distinctShare * wholes.length;
}
