// A group is the neighbouring windows whose starts round up to the same multiple of a block's size. They share a core
// of whole blocks. The groups of some ranges are numbered from 0, in order.
import { Ranges } from "../ranges.js";

/** Blocks in the core that every window of a group covers. */
export function coreBlocks(rows: number, size: number): number {
  return Math.floor((rows - size + 1) / size);
}

export function groupCount(ranges: Ranges, size: number): number {
  let count = 0;
  for (let range = 0; range < ranges.length; range++) count += groupsIn(ranges, range, size);
  return count;
}

export function groupsIn({ firsts, lasts }: Ranges, range: number, size: number): number {
  return Math.ceil(lasts[range] / size) - Math.ceil(firsts[range] / size) + 1;
}

/** The starts of some groups, which are given in order. */
export function startsOfGroups(ranges: Ranges, size: number, groups: readonly number[]): Ranges {
  const starts = new Ranges();
  let range = -1;
  // The groups of that range are those from `firstGroup` up to `stop`.
  let firstGroup = 0;
  let stop = 0;
  for (const group of groups) {
    while (group >= stop) {
      range++;
      firstGroup = stop;
      stop += groupsIn(ranges, range, size);
    }
    addGroups(starts, ranges, range, size, group - firstGroup, 1);
  }
  return starts;
}

/** Adds to `starts` those of `count` consecutive groups of one range, after the first `skipped`. */
export function addGroups(
  starts: Ranges,
  ranges: Ranges,
  range: number,
  size: number,
  skipped: number,
  count: number,
): void {
  const firstMultiple = (Math.ceil(ranges.firsts[range] / size) + skipped) * size;
  const first = Math.max(ranges.firsts[range], firstMultiple - size + 1);
  const last = Math.min(ranges.lasts[range], firstMultiple + (count - 1) * size);
  starts.add(ranges.series[range], first, last);
}
