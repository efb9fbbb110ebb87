// The time-synchronous cost of a series with held channels or angles, which a straight line does not describe.
import type { FlatMemory } from "@mrpyca/runtime";
import type { ChannelKind, Series } from "@mrpyca/series";
import { rangeOf, union } from "@mrpyca/series/internal";
import { copyRows } from "./flat-rows.js";
import { findLandmarks } from "./landmarks.js";
import { withBatchCalls } from "./pairwise.js";
import { type Samples, toSamples } from "./samples.js";
import type { BatchCost, SegmentCost } from "./segment-cost.js";
import { type ChordError, chordError } from "./synchronous/chord-error.js";
import { RowPass } from "./synchronous/row-pass.js";
import { synchronousCost } from "./synchronous/synchronous.js";

/** What a segment costs beyond its straight lines. */
export type Surcharge = SegmentCost["error"];

/** A line that goes the wrong way round is off by every angle alike, and so by this share of a period squared, on average. */
const WRONG_WAY = 1 / 12;

/**
 * For a series of one group, on its line scale and with no missing cells. `observed` has NaN where a cell was filled,
 * and `kinds` are those from before the scale. Undefined if straight lines tell all.
 */
export function surchargeOf(
  complete: Series,
  observed: readonly Float64Array[],
  kinds: readonly ChannelKind[],
  factors: Float64Array,
): Surcharge | undefined {
  const terms = kinds.flatMap(({ hold, period }, c) => {
    if (factors[c] === 0) return [];
    const weight = factors[c] ** 2;
    if (hold) return [heldError(complete, c, observed[c], weight)];
    const [least, greatest] = period === undefined ? [0, 0] : rangeOf(complete.channels[c]);
    return period !== undefined && greatest - least >= period / 2
      ? [turnError(complete.channels[c], period, weight)]
      : [];
  });
  return terms.length === 0
    ? undefined
    : terms.reduce((sum, term) => (start, end) => sum(start, end) + term(start, end));
}

/** The squares about the value that holds, from running sums about the channel's mean. */
function heldError(
  { channels, stats, direction }: Series,
  channel: number,
  observed: Float64Array,
  weight: number,
): Surcharge {
  const values = channels[channel];
  const { mean } = stats[channel];
  const counts = new Uint32Array(values.length + 1);
  const sums = new Float64Array(values.length + 1);
  const squares = new Float64Array(values.length + 1);
  for (let row = 0; row < values.length; row++) {
    const present = !Number.isNaN(observed[row]);
    const offset = present ? observed[row] - mean : 0;
    counts[row + 1] = counts[row] + Number(present);
    sums[row + 1] = sums[row] + offset;
    squares[row + 1] = squares[row] + offset * offset;
  }
  return (start, end) => {
    if (end - start < 2) return 0;
    const held = values[direction > 0 ? start : end] - mean;
    const count = counts[end] - counts[start + 1];
    const sum = sums[end] - sums[start + 1];
    return weight * Math.max(0, squares[end] - squares[start + 1] - 2 * held * sum + count * held * held);
  };
}

/** A segment that turns by half a period or more is drawn the other way round. */
function turnError(angles: Float64Array, period: number, weight: number): Surcharge {
  const perRow = weight * WRONG_WAY * period ** 2;
  return (start, end) => (Math.abs(angles[end] - angles[start]) < period / 2 ? 0 : perRow * (end - start - 1));
}

/** The cost of the channels that are drawn as lines, and the surcharge. */
export function kindedCost(complete: Series, factors: Float64Array, surcharge: Surcharge | undefined): BatchCost {
  const lines = synchronousCost(lineSamples(complete, factors, surcharge));
  if (!surcharge) return lines;
  const { kinds, channels, rows } = complete;
  const held = channels.filter((_, c) => kinds[c].hold);
  const landmarks = (memory: FlatMemory, count: number): Uint32Array => {
    const ofLines = findLandmarks(new RowPass(memory, toSamples(complete, factors)), count);
    return copyRows(
      memory,
      held.reduce((found, values) => union(found, stepEdges(values, count)), ofLines),
    );
  };
  return withBatchCalls({ rows, error: surcharge }, landmarks, lines);
}

/** The same, for one segment at a time. */
export function kindedError(complete: Series, factors: Float64Array, surcharge: Surcharge | undefined): ChordError {
  const lines = chordError(lineSamples(complete, factors, surcharge));
  return surcharge ? (start, end) => lines(start, end) + surcharge(start, end) : lines;
}

function lineSamples(complete: Series, factors: Float64Array, surcharge: Surcharge | undefined): Samples {
  return toSamples(
    complete,
    factors.map((factor, c) => (surcharge && complete.kinds[c].hold ? 0 : factor)),
  );
}

/** The rows on either side of the largest steps; about `count` of those at most. */
function stepEdges(values: Float64Array, count: number): number[] {
  const steps = values.subarray(1).map((value, row) => Math.abs(value - values[row]));
  const least = steps.toSorted()[steps.length - 1 - count] ?? 0;
  const edges: number[] = [];
  steps.forEach((step, row) => {
    if (step > least) edges.push(row, row + 1);
  });
  return edges;
}
