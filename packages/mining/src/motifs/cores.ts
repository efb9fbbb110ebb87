// A block of consecutive windows has some rows in common, its core. If one of them is near another window, the core is near
// the same rows of that one. So the core of each block, its anchor, stands in for all of them.
//
// Raw, the cores' distance is plainly no more than the windows'. Normalised, take both windows' z-scores on those rows, about
// their own means there. That is a projection, so it brings them no further apart. It leaves a*u and b*v, where u and v are
// the cores at unit length (0 if constant), and a and b are 0 or more. Whatever b is,
//
//   |a*u - b*v| >= a * sin(angle), or a if the angle is obtuse.
//
// With c = |u - v| <= 2, sin(angle)^2 = c^2 * (1 - c^2 / 4), so both cases give at least a^2 * c^2 / 4. And if a is more than the
// radius r, the angle is acute and its sine at most r / a, so 1 - c^2 / 4 = (1 + cos(angle)) / 2 is no less than at that sine.
// Either way |a*u - b*v|^2 >= weight * c^2, which adds up over the channels, and still holds for the least a of a block.
//
// A constant window is sqrt(length) from any that varies, where c <= 1, and otherwise c = 0. So it may count as a^2 = length.
import type { Problem } from "../request.js";

/** How a core is cut from a window, and into segments. */
export interface CoreShape {
  /** Windows in a block. */
  readonly block: number;
  readonly segments: number;
  readonly segmentRows: number;
}

/** A block is about this share of a window long. Longer ones mean fewer anchors, and looser bounds. */
const BLOCK_SHARE = 1 / 8;
/** An outline has about this many terms over all channels, and this many at least for each. */
const TERMS = 16;
const FEWEST_SEGMENTS = 4;
const FEWEST_SEGMENT_ROWS = 4;

/** Undefined if windows are too short for a coarser level. */
export function coreShapeOf({ length, leastSpreads }: Problem): CoreShape | undefined {
  const room = Math.floor(length * (1 - BLOCK_SHARE));
  const wanted = Math.min(
    Math.max(FEWEST_SEGMENTS, TERMS / Math.sqrt(leastSpreads.length)),
    room / FEWEST_SEGMENT_ROWS,
  );
  const segments = 2 ** Math.floor(Math.log2(wanted));
  if (segments < FEWEST_SEGMENTS) return undefined;
  const segmentRows = Math.floor(room / segments);
  return { block: length - segments * segmentRows + 1, segments, segmentRows };
}

/** The weight above, from a and r squared. */
export function weightOf(share: number, radius: number): number {
  return share > radius ? (share * (1 + Math.sqrt(1 - radius / share))) / 2 : share / 4;
}
