import { partsOf } from "./groups.js";
import type { Labels } from "./labels.js";
import type { Series } from "./series.js";

/** With more blank sections than this share of the rows, a column is logged at a slower rate, and blank is no state. */
const SLOW_SHARE = 1 / 8;
/** Fewer blank sections than this show no rate. */
const SLOW_SECTIONS = 4;

/** The rows at which a new state begins, in a series of one group. Newest first, that is the last row of each section. */
export function stateChanges({ words, codes }: Labels, direction: 1 | -1): Uint32Array {
  const blank = words.indexOf("");
  const skipped = isSlow(codes, blank) ? blank : -1;
  const changes: number[] = [];
  let latest = -1;
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] === skipped) continue;
    if (latest < 0 && row > 0 && direction > 0) changes.push(row);
    if (latest >= 0 && codes[row] !== codes[latest]) changes.push(direction > 0 ? row : latest);
    latest = row;
  }
  if (direction < 0 && latest >= 0 && latest < codes.length - 1) changes.push(latest);
  return Uint32Array.from(changes);
}

/** How often one of a series' states changes, in all of its groups. */
export function countChanges(series: Series, state: number): number {
  return partsOf(series).reduce((sum, part) => sum + stateChanges(part.states[state], part.direction).length, 0);
}

/** One word and blanks are on and off, however often they change. */
function isSlow(codes: Uint32Array, blank: number): boolean {
  if (blank < 0) return false;
  const word = codes.find((code) => code !== blank);
  if (codes.every((code) => code === blank || code === word)) return false;
  let sections = 0;
  for (let row = 1; row < codes.length; row++) {
    if (codes[row] === blank && codes[row - 1] !== blank) sections++;
  }
  return sections >= Math.max(SLOW_SECTIONS, SLOW_SHARE * codes.length);
}
