// A channel's measures from its accumulator, and what they say of the original where the archive is lossy.
import type { ChannelKind } from "@mrpyca/series";
import { deviationOf, meanOf, type Sums, totalOf } from "@mrpyca/store/archive/internal";
import { originalOf } from "../condition/intervals.js";
import type { Details, Resultant } from "./accumulators.js";
import type { ChannelStats, Measure } from "./types.js";

/** Directions that add up to less than this share of their length have no mean. */
const LEAST_RESULTANT = 1e-9;
/** The rounding of a sum, as a share of its terms. */
const ROUNDING = 1e-12;

export interface Counted {
  readonly sums: Sums;
  readonly details: Details | undefined;
  readonly kind: ChannelKind;
  /** How far a stored value may be from the original. */
  readonly bound: number;
  readonly secondsPerTick: number;
}

type Bounds = readonly [low: number, high: number];

export function figuresOf(counted: Counted, measures: readonly Measure[]): ChannelStats {
  const figures: Record<string, unknown> = {};
  for (let m = 0; m < measures.length; m++) {
    const value = figureOf(counted, measures[m]);
    figures[measures[m]] = Number.isNaN(value) ? null : value;
  }
  if (counted.bound > 0) {
    const bounds: Record<string, Bounds | null> = {};
    for (const name of measures)
      bounds[name] = figures[name] === null ? null : boundsOf(counted, name, figures[name] as number);
    figures.bounds = bounds;
  }
  return figures as ChannelStats;
}

function figureOf(counted: Counted, measure: Measure): number {
  const { sums, details, kind } = counted;
  if (measure === "count") return sums.count;
  if (measure === "integral" || measure === "timeMean")
    return details ? figureOfLines(counted, details, measure) : Number.NaN;
  if (sums.count === 0) return Number.NaN;
  switch (measure) {
    case "min":
      return sums.min;
    case "max":
      return sums.max;
    case "sum":
      return totalOf(sums);
    case "mean":
      return kind.period === undefined ? meanOf(sums) : directionOf((details as Details).byRow, sums.count, counted);
    case "std":
      return kind.period === undefined
        ? deviationOf(sums)
        : spreadAt(lengthOf((details as Details).byRow) / sums.count, kind.period);
    case "first":
    case "last":
      return (details as Details)[measure];
    default:
      return details?.quantiles?.get(measure) ?? Number.NaN;
  }
}

/** An angle has no integral. */
function figureOfLines(
  counted: Counted,
  { covered, base, area, byTime }: Details,
  measure: "integral" | "timeMean",
): number {
  const isAngle = counted.kind.period !== undefined;
  if (measure === "timeMean") return isAngle ? directionOf(byTime, covered, counted) : base + area / covered;
  if (isAngle || (covered === 0 && counted.sums.count === 0)) return Number.NaN;
  return covered === 0 ? 0 : (base * covered + area) * counted.secondsPerTick;
}

function lengthOf({ x, y }: Resultant): number {
  return Math.hypot(x, y);
}

/** From 0 up to a whole turn; or about 0, where the values are written so. */
function directionOf(resultant: Resultant, weight: number, { kind, sums, bound }: Counted): number {
  const period = kind.period as number;
  if (!(lengthOf(resultant) > LEAST_RESULTANT * weight)) return Number.NaN;
  const turns = Math.atan2(resultant.y, resultant.x) / (2 * Math.PI);
  const angle = Math.abs(turns) < ROUNDING ? 0 : turns * period;
  return angle < 0 && !(sums.min < -bound) ? angle + period : angle;
}

/** The circular deviation of directions whose mean has this length. */
function spreadAt(length: number, period: number): number {
  const radians = length > 1 - 4 * Number.EPSILON ? 0 : Math.sqrt(-2 * Math.log(Math.max(length, LEAST_RESULTANT)));
  return (radians * period) / (2 * Math.PI);
}

/** Each measure but the deviation rises with every value, so its bounds are those of all values moved one way. */
function boundsOf(counted: Counted, measure: Measure, value: number): Bounds {
  const { sums, details, kind, bound, secondsPerTick } = counted;
  const isMean = measure === "mean" || measure === "timeMean";
  if (measure === "count") return [value, value];
  if (kind.period !== undefined && (isMean || measure === "std")) return boundsOfAngle(counted, measure, value);
  const size = Math.max(Math.abs(value), -sums.min || 0, sums.max || 0);
  if (measure === "std") {
    const most = (kind.log ? size * bound : bound) + ROUNDING * size;
    return [Math.max(0, value - most), value + most];
  }
  let weight = measure === "sum" ? sums.count : 1;
  if (measure === "integral") weight = (details as Details).covered * secondsPerTick;
  const isAdded = isMean || weight !== 1 || details?.quantiles?.has(measure);
  const end = (side: -1 | 1): number => {
    const mean = weight === 0 ? 0 : value / weight;
    return (
      weight * (originalOf(mean, side, bound, kind) + (isAdded ? side * ROUNDING * Math.max(Math.abs(mean), bound) : 0))
    );
  };
  return [end(-1), end(1)];
}

/** No direction has moved further than its chord, and so neither has their mean. The bounds may reach past a whole turn. */
function boundsOfAngle({ sums, details, kind, bound }: Counted, measure: Measure, value: number): Bounds {
  const period = kind.period as number;
  const { byRow, byTime, covered } = details as Details;
  const length = measure === "timeMean" ? lengthOf(byTime) / covered : lengthOf(byRow) / sums.count;
  const chord = 2 * Math.sin(Math.min(0.5, bound / period) * Math.PI) + ROUNDING;
  if (measure === "std") return [spreadAt(length + chord, period), spreadAt(length - chord, period)];
  const most = chord < length ? (Math.asin(chord / length) * period) / (2 * Math.PI) : period / 2;
  return [value - most, value + most];
}
