import type { Approximation, Pyramid } from "./approximation.js";
import { checkCount, checkNonNegative, checkOneOf, checkOptionNames } from "./checks.js";
import { InputError } from "./errors.js";
import { rowsOfParts, splitOf } from "./groups.js";
import { channelLimits, type PerChannel } from "./scaling.js";
import type { Series } from "./series.js";
import { show } from "./show.js";

/** What {@link pickLevel} chooses by. Give exactly one. */
export interface LevelChoice {
  /** The finest level with at most this many segments. */
  segments?: number | undefined;
  /** The coarsest level whose `error` is at most this. */
  error?: number | undefined;
  /** The coarsest level whose largest error is at most this in every channel: one number, or one per channel. */
  maxError?: number | PerChannel | undefined;
  /** The same for the root-mean-square error. */
  rmsError?: number | PerChannel | undefined;
}

const CHOICES = ["segments", "error", "maxError", "rmsError"] as const;

/**
 * One level of a pyramid, by size or by error. If none qualifies, the nearest: the coarsest by size, the finest by error.
 * @example
 * ```js
 * import { createSeries, pickLevel } from "@mrpyca/series";
 * import { buildPyramid } from "@mrpyca/solvers";
 *
 * const series = createSeries({ channels: { wave: Array.from({ length: 1000 }, (_, row) => Math.sin(row / 20)) } });
 * console.log(pickLevel(buildPyramid(series), { segments: 50 }).indices.length); // 33
 * ```
 */
export function pickLevel(pyramid: Pyramid, choice: LevelChoice): Approximation {
  const { levels } = checkPyramid(pyramid);
  checkOptionNames(choice, CHOICES);
  const by = checkOneOf(choice, CHOICES);
  const finest = levels[levels.length - 1];
  if (by === "segments") {
    const segments = checkCount("segments", choice.segments);
    return levels.findLast(({ indices }) => indices.length - 1 <= segments) ?? levels[0];
  }
  if (by === "error") {
    const most = checkNonNegative("error", choice.error);
    return levels.find(({ error }) => error <= most) ?? finest;
  }
  const names = finest.channels.map(({ name }) => name);
  const limits = channelLimits({ names }, by, choice[by] as number | PerChannel);
  return levels.find(({ channels }) => channels.every((channel, c) => channel[by] <= limits[c])) ?? finest;
}

const splitPyramids = /* @__PURE__ */ new WeakMap<Pyramid, Approximation[][]>();

/** The levels of a series with groups, as rows of each group. Their errors are still those of the whole. */
export function levelsByGroup(series: Series, pyramid: Pyramid): Approximation[][] {
  const known = splitPyramids.get(pyramid);
  if (known) return known;
  const kept = pyramid.levels.map(({ indices }) => rowsOfParts(series, indices));
  const split = splitOf(series).groups.map((_, g) =>
    pyramid.levels.map((level, i) => ({ ...level, indices: kept[i][g] })),
  );
  splitPyramids.set(pyramid, split);
  return split;
}

export function checkPyramid(pyramid: Pyramid): Pyramid {
  if (Array.isArray(pyramid?.levels) && pyramid.levels.length > 0) return pyramid;
  throw new InputError(`The pyramid must come from buildPyramid, mrPyca or a .mrp file, but is ${show(pyramid)}.`);
}
