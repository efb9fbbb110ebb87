// The best results of the recordings that have been mined so far.
import { windowAt } from "../recording/place.js";
import type { Excerpt } from "../recording/recording.js";
import type { Length } from "./length.js";
import type { Found, Placed } from "./miners.js";

/** One recording, ready to be mined. */
export interface Subject {
  readonly own: Excerpt;
  readonly reference: Excerpt | undefined;
  readonly length: Length;
}

export interface Ranked extends Placed {
  readonly subject: Subject;
}

/** `earlier` with the results of one more recording. Of equal ones, the earlier stays first. */
export function rank(
  earlier: readonly Ranked[],
  subject: Subject,
  found: readonly Found[],
  order: 1 | -1,
  k: number,
): Ranked[] {
  const { own, reference, length } = subject;
  const placed = found.map(({ start, other, distance, occurrences }) => ({
    subject,
    series: own.name,
    own: windowAt(own, start, length.rows),
    other: windowAt(reference ?? own, other, length.rows),
    distance,
    occurrences: occurrences.map((each) => ({ ...windowAt(own, each.start, length.rows), distance: each.distance })),
  }));
  if (earlier.length === 0) return placed;
  return [...earlier, ...placed].sort((a, b) => order * (a.distance - b.distance)).slice(0, k);
}
