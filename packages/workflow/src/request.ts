// From a recording and a user's settings to a series and a solver's options.
import type { Recording } from "@mrpyca/io";
import { type Amount, type Approximation, measure, type Series } from "@mrpyca/series";
import { endsOf, segmentsForRatio } from "@mrpyca/series/internal";
import type { SimplifyOptions } from "@mrpyca/solvers";
import { type Amounts, parseAmounts, parsePerChannel } from "./per-channel.js";
import type { ErrorSettings, TargetSettings } from "./settings.js";

/** About as many as a screen can show. */
export const DEFAULT_SEGMENTS = 1000;

type Simplifiable = Pick<Recording, "series" | "geometry">;

export interface SolverRequest {
  /** For a map or a track, in metres. */
  readonly series: Series;
  /** How small the result is to be. One of the three is set. */
  readonly target: Pick<SimplifyOptions, "segments" | "maxError" | "rmsError">;
  /** What counts as error. */
  readonly shaping: Pick<SimplifyOptions, "scale" | "weights" | "cost" | "keep" | "gaps" | "effort">;
  readonly warnings: string[];
}

/** `fallback` is the segments to use when nothing sets a target. A map is a shape unless `byTime` or a setting says otherwise. */
export function toRequest(
  recording: Simplifiable,
  settings: TargetSettings & ErrorSettings,
  fallback: number = DEFAULT_SEGMENTS,
  byTime = false,
): SolverRequest {
  const { geometry } = recording;
  const series = geometry?.series ?? recording.series;
  const perpendicular = settings.cost ? settings.cost === "perpendicular" : geometry !== undefined && !byTime;
  const warnings: string[] = [];
  const bounded = settings.maxError !== undefined || settings.rmsError !== undefined;
  const onGroundByTime = geometry !== undefined && !perpendicular;
  const target = {
    segments: bounded ? undefined : sizeOf(recording, settings, fallback, warnings),
    maxError: limitsOf("maxError", settings.maxError, series, onGroundByTime),
    rmsError: limitsOf("rmsError", settings.rmsError, series, onGroundByTime),
  };
  const shaping: SolverRequest["shaping"] = {
    scale: settings.scale ?? (geometry ? "none" : undefined),
    weights: settings.weights === undefined ? undefined : parsePerChannel("weights", settings.weights, series.names, 1),
    cost: perpendicular ? "perpendicular" : undefined,
    keep: [...(settings.keep ?? []), ...(geometry?.keep ?? [])],
    gaps: settings.gaps,
    effort: settings.effort,
  };
  return { series, target, shaping, warnings };
}

/** Every line and ring of a map must stay valid, with any rows to `keep` besides. Every group keeps its ends. */
export function leastSegments({ series, geometry }: Simplifiable, keep: readonly number[] = []): number {
  const required = geometry ? new Set([...keep, ...geometry.keep]).size : endsOf(series).length;
  return Math.max(1, required - 1);
}

function sizeOf(
  recording: Simplifiable,
  settings: TargetSettings & ErrorSettings,
  fallback: number,
  warnings: string[],
): number {
  const { segments = fallback, ratio, keep } = settings;
  const wanted = ratio === undefined ? segments : segmentsForRatio(ratio, recording.series.rows);
  const least = leastSegments(recording, keep);
  // The solvers see to groups themselves.
  if (wanted >= least || !recording.geometry) return wanted;
  warnings.push(`Every line and ring must stay valid, which takes ${least} segments, not ${wanted}.`);
  return least;
}

function limitsOf(
  option: string,
  given: Amounts | undefined,
  series: Series,
  onGroundByTime: boolean,
): Amount[] | undefined {
  if (given === undefined) return undefined;
  const limits = parseAmounts(option, given, series.names, Number.POSITIVE_INFINITY);
  const isOneDistance = typeof given === "string" && !/[=,%]/.test(given);
  if (!(onGroundByTime && isOneDistance)) return limits;
  // East and north are then bounded each on its own, so they have to share that distance.
  return limits.map((limit, c) => (series.names[c] === "ele" ? limit : Number(limit) * Math.SQRT1_2));
}

/** A map is solved in metres but stored in degrees, and stored errors are in the stored units. */
export function levelsToStore(degrees: Series | undefined, levels: readonly Approximation[]): readonly Approximation[] {
  return degrees ? levels.map(({ indices }) => measure(degrees, indices, { scale: "none" })) : levels;
}
