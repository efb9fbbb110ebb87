// Values within a limit, as whole numbers of their last decimal place. So what comes back is short when it is written.
import { placesOf, wholeOf } from "./decimals.js";
import { fromPlaces, LARGEST_WHOLE, MOST_PLACES, toPlaces } from "./forms.js";

/** Any number that is nearer than `reach` to a centre rounds to a whole number that is within the limit of its value. */
export interface Targets {
  readonly places: number;
  readonly centres: Float64Array;
  readonly reach: number;
}

/** The limit is at least this many units, so rounding to a unit wastes at most 1% of it. */
const LEAST_UNITS = 50;
/** The values' own places are kept unless more would widen the reach by this factor. */
const WORTH_MORE_PLACES = 1.03;
/** Room for the rounding of doubles: a share of the limit, and one of the value. */
const SHY = 1 - 1e-9;
const ROUNDING = 4 * Number.EPSILON;

/** Undefined where the limit is too fine for a double to tell. */
export function targetsOf(values: Float64Array, limit: number): Targets | undefined {
  const places = Math.ceil(Math.log10(LEAST_UNITS / limit));
  if (!(Math.abs(places) <= MOST_PLACES)) return undefined;
  const fine = targetsAt(values, limit, places);
  const own = ownPlaces(values, places);
  const coarse = own < places ? targetsAt(values, limit, own) : undefined;
  if (!fine || !coarse) return fine ?? coarse;
  return fromPlaces(fine.reach, places) > WORTH_MORE_PLACES * fromPlaces(coarse.reach, own) ? fine : coarse;
}

function targetsAt(values: Float64Array, limit: number, places: number): Targets | undefined {
  const centres = new Float64Array(values.length);
  let largest = 0;
  let areWhole = true;
  for (let i = 0; i < values.length; i++) {
    const whole: number = areWhole ? wholeOf(values[i] + 0, places) : Number.NaN;
    areWhole = !Number.isNaN(whole);
    centres[i] = areWhole ? whole : toPlaces(values[i], places);
    largest = Math.max(largest, Math.abs(centres[i]));
  }
  const exact = areWhole && places === 0;
  const units = exact ? limit : toPlaces(limit, places) * SHY - largest * ROUNDING;
  const reach = areWhole ? Math.floor(units) + 0.5 : units - 0.5;
  return reach >= 0.5 && largest + 2 * reach < LARGEST_WHOLE ? { places, centres, reach } : undefined;
}

/** The places that every value fits, or at least `most`. */
function ownPlaces(values: Float64Array, most: number): number {
  let places = 0;
  for (let i = 0; i < values.length && places < most; i++) {
    if (Number.isNaN(wholeOf(values[i] + 0, places))) places = Math.max(places + 1, placesOf(values[i]));
  }
  return places;
}

/** The widest step between the points of a grid that leaves one within reach of any centre. */
export function widestStep({ reach }: Targets): number {
  return Math.floor(2 * reach);
}

/** How many steps from `origin` the nearest point to each centre is. */
export function stepsOnGrid({ centres }: Targets, origin: number, step: number): Float64Array {
  const steps = new Float64Array(centres.length);
  for (let i = 0; i < steps.length; i++) steps[i] = Math.floor((centres[i] - origin) / step + 0.5);
  return steps;
}

/**
 * Points of a grid of half the widest step, each held for as long as it is within reach. Noise that straddles two points of the
 * wider grid then costs nothing. Every other point is one of that grid. `first` is held from the start, if it can be.
 */
export function heldPoints(targets: Targets, first: number = Number.NaN): Float64Array {
  const { centres, reach } = targets;
  const step = widestStep(targets);
  const pointAt = (half: number): number => Math.floor((half * step) / 2) + 0;
  const points = new Float64Array(centres.length);
  let held = first;
  for (let i = 0; i < points.length; i++) {
    if (!(Math.abs(centres[i] - held) < reach)) {
      const [low, high] = rangeWithin(centres, i, step / 2, reach, pointAt);
      held = pointAt(low === high || low % 2 === 0 ? low : low + 1);
    }
    points[i] = held;
  }
  return points;
}

/** The points that are within reach of the most centres from `start` on. */
function rangeWithin(
  centres: Float64Array,
  start: number,
  half: number,
  reach: number,
  pointAt: (half: number) => number,
): [number, number] {
  let low = Math.floor((centres[start] - reach) / half);
  let high = Math.ceil((centres[start] + reach) / half) + 1;
  for (let i = start; i < centres.length; i++) {
    let [above, below] = [low, high];
    while (above <= high && pointAt(above) <= centres[i] - reach) above++;
    while (below >= low && pointAt(below) >= centres[i] + reach) below--;
    if (above > below) break;
    [low, high] = [above, below];
  }
  return [low, high];
}
