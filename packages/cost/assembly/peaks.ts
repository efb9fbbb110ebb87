// How far the rows of a window stray from the chords of some blocks. rows.ts says how a window is laid out.
import { floatAt, integerAt, setFloat, setInteger } from "arrays";
import {
  add,
  Floats,
  firstAsInteger,
  firstLane,
  greater,
  greatestLane,
  Integers,
  laneNumbers,
  magnitude,
  mul,
  read,
  readSplat,
  STEP,
  splat,
  sub,
  WIDTH,
  whereAtMost,
  whereEqual
} from "lanes";

/**
 * For the blocks between `cuts` from block `k` on, writes the squares of each channel's largest scaled distance from the
 * chord, summed, and the row of the largest. Returns the first block that the window, of rows `first` to `last`, lacks.
 */
export function blockPeaks(
  window: Floats,
  pitch: i32,
  first: i32,
  last: i32,
  factors: Floats,
  channels: i32,
  cuts: Integers,
  k: i32,
  count: i32,
  peaks: Floats,
  peakRows: Integers
): i32 {
  let block = k;
  for (; block < count && integerAt(cuts, block + 1) <= last; block++) {
    const start = integerAt(cuts, block);
    const from = window + usize(start - first) * 8;
    const to = window + usize(integerAt(cuts, block + 1) - first) * 8;
    const span = load<f64>(to) - load<f64>(from);
    const endTime = readSplat(to);
    let squares = 0.0;
    let largest = 0.0;
    for (let c = 0; c < channels; c++) {
      const column = usize((c + 1) * pitch) * 8;
      const slope = splat(span === 0 ? 0 : (load<f64>(to + column) - load<f64>(from + column)) / span);
      const endValue = readSplat(to + column);
      // Each lane keeps its own peak, and the last row that has it. A lane that reads the end row finds 0.
      let peak = splat(0);
      let where = splat(0);
      let row = laneNumbers();
      for (let at = from + 8; at < to; at += STEP) {
        const distance = magnitude(sub(sub(endValue, read(at + column)), mul(slope, sub(endTime, read(at)))));
        where = greater(where, whereAtMost(peak, distance, row));
        peak = greater(peak, distance);
        row = add(row, splat(WIDTH));
      }
      const highest = greatestLane(peak);
      const scaled = firstLane(highest) * floatAt(factors, c);
      squares += scaled * scaled;
      if (scaled > largest) {
        largest = scaled;
        setInteger(peakRows, block, start + 1 + firstAsInteger(greatestLane(whereEqual(peak, highest, where))));
      }
    }
    setFloat(peaks, block, squares);
  }
  return block;
}
