// From a recording and the command's flags to a series and a solver's options.
import type { Recording } from "@mrpyca/io";
import type { Series } from "@mrpyca/series";
import type { ErrorFlags } from "./flags.js";
import type { MethodOptions } from "./methods.js";
import { parsePerChannel } from "./per-channel.js";

export interface TargetFlags {
  segments?: number;
  ratio?: number;
  maxError?: string;
  rmsError?: string;
}

export interface Request {
  /** For a map or a track, in metres. */
  readonly series: Series;
  readonly options: MethodOptions;
  readonly warnings: string[];
}

/** `fallback` is the segments to use when no flag sets a target. A map is a shape unless `byTime` or a flag says otherwise. */
export function toRequest(
  recording: Recording,
  flags: TargetFlags & ErrorFlags,
  fallback: number,
  byTime = false,
): Request {
  const { geometry } = recording;
  const series = geometry?.series ?? recording.series;
  const perpendicular = flags.cost ? flags.cost === "perpendicular" : geometry !== undefined && !byTime;
  const limits = (flag: string, text: string | undefined): number[] | undefined => {
    if (text === undefined) return undefined;
    const each = parsePerChannel(flag, text, series.names, Number.POSITIVE_INFINITY, series);
    // One distance on the ground has to be shared between east and north.
    const shared = geometry && !perpendicular && !/[=,%]/.test(text);
    return shared ? each.map((limit, c) => (series.names[c] === "ele" ? limit : limit * Math.SQRT1_2)) : each;
  };
  const keep = [...(flags.keep ?? []), ...(geometry?.keep ?? [])];
  const warnings: string[] = [];
  let segments: number | undefined;
  if (flags.maxError === undefined && flags.rmsError === undefined) {
    segments =
      flags.ratio === undefined ? (flags.segments ?? fallback) : Math.max(1, Math.round(flags.ratio * series.rows) - 1);
    const least = geometry ? new Set(keep).size - 1 : 0;
    if (segments < least)
      warnings.push(`Every line and ring must stay valid, which takes ${least} segments, not ${segments}.`);
    segments = Math.max(segments, least);
  }
  const options: MethodOptions = {
    segments,
    maxError: limits("--max-error", flags.maxError),
    rmsError: limits("--rms-error", flags.rmsError),
    scale: flags.scale ?? (geometry ? "none" : undefined),
    weights: flags.weights === undefined ? undefined : parsePerChannel("--weights", flags.weights, series.names, 1),
    cost: perpendicular ? "perpendicular" : undefined,
    keep,
    gaps: flags.gaps,
    effort: flags.effort,
  };
  return { series, options, warnings };
}
