// The one rule that combines the views. A window's evidence grows with its excess over what is usual, and the evidence of all
// views and lengths at one place adds up to the score.
import type { Run } from "./runs.js";
import { comparesWindows, type View } from "./views.js";

/** So much weighted evidence is a score of 1. About one sound recording in a hundred reaches it. */
const UNIT = 5.4;
/** At this excess a view begins to count. Shapes count sooner, since their tails are the more even. */
const TELLING_EXCESS = { shapes: 1, figures: 2 };
/** Slow changes are more often natural. Windows between these lengths count less and less, by this power. */
const LONG = { from: 64, to: 1024, power: 0.6 };
/** A tail that rests on fewer windows than this counts less. */
const AMPLE_WINDOWS = 100;
/** A channel repeats if its windows differ from their neighbours by under the first share of their size, and not at all over the second. */
const REPEATING = { fully: 0.2, never: 0.5 };

/** A lasting excess counts up to this many times. Windows under this many rows count as that long. */
export const MOST_PERSISTENCE = 2;
const PERSISTING_ROWS = 16;
/** An excess that has fallen to this share of its run's greatest is the machine settling, and gains nothing by lasting. */
const AFTERMATH_SHARE = 1 / 3;

export interface Setting {
  readonly view: View;
  readonly length: number;
  /** How many windows were learned, side by side. */
  readonly windows: number;
  /** The usual distance between like windows of the channel, as a share of their size. */
  readonly unlikeness: number;
}

/** A channel that repeats is judged more by its shapes, and one that does not by its values. */
export function weightOf({ view, length, windows, unlikeness }: Setting): number {
  const irregular = clamp((unlikeness - REPEATING.fully) / (REPEATING.never - REPEATING.fully), 0, 1);
  const ofValues = view.kind === "flat" ? 1 : 1 + irregular;
  const ofChannel = comparesWindows(view) ? 1 - irregular / 2 : ofValues;
  const ofLength = (clamp(length, LONG.from, LONG.to) / LONG.from) ** -LONG.power;
  return (view.weight * ofChannel * ofLength * Math.sqrt(Math.min(1, windows / AMPLE_WINDOWS))) / UNIT;
}

/** What the latest excess of a run is multiplied by. The mean of n windows varies less by the root of n. */
export function persistenceOf({ firstEnd, lastEnd, greatestExcess }: Run, excess: number, length: number): number {
  if (excess < AFTERMATH_SHARE * greatestExcess) return 1;
  return Math.min(MOST_PERSISTENCE, Math.sqrt(1 + (lastEnd - firstEnd) / Math.max(length, PERSISTING_ROWS)));
}

/** Slight excesses count for little, and huge ones do not drown the other views. Those under 0 only keep their order. */
export function strengthOf(view: View, excess: number): number {
  if (excess <= 0) return 1e-6 / (1 - excess);
  const relative = excess / (comparesWindows(view) ? TELLING_EXCESS.shapes : TELLING_EXCESS.figures);
  return 1e-6 + Math.log1p(relative * Math.sqrt(relative));
}

function clamp(value: number, least: number, greatest: number): number {
  return Math.min(greatest, Math.max(least, value));
}
