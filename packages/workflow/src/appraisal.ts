// A result in terms that a person can judge: errors as shares of each range, and what the kept rows are owed to.
import type { Approximation, ChannelError, Series, Tolerance } from "@mrpyca/series";
import {
  channelVertices,
  countChanges,
  partsOf,
  readTolerance,
  residualLimit,
  rowsOfParts,
  spanOf,
  worstOnChord,
} from "@mrpyca/series/internal";

/** The errors of one channel. */
export interface AppraisedChannel extends ChannelError {
  readonly unit: string;
  /** Whether its errors are shares of the value. */
  readonly log: boolean;
  /** Each error over the channel's range, or for a log channel as it is. Over groups, the worst. */
  readonly maxShare: number;
  readonly rmsShare: number;
  /** Under `maxError`: the kept rows that this channel alone would not let go. */
  readonly forcedRows?: number;
}

/** The errors of a result, by channel and by group. */
export interface Appraisal {
  readonly channels: AppraisedChannel[];
  readonly groups?: { name: string; rows: number; kept: number; channels: AppraisedChannel[] }[];
  readonly states?: { name: string; changes: number }[];
}

/** `maxError` is given where the result was held to it, in time. */
export function appraise(series: Series, result: Approximation, maxError: Tolerance | undefined): Appraisal {
  const parts = partsOf(series);
  const kept = rowsOfParts(series, result.indices);
  const limitsOf = maxError === undefined ? undefined : readTolerance(series, "maxError", maxError);
  const own = parts.map((part, g) =>
    appraiseChannels(part, kept[g], (result.groups?.[g] ?? result).channels, limitsOf?.(part)),
  );
  const states = series.states.map(({ name }, s) => ({
    name,
    changes: countChanges(series, s),
  }));
  const groups = result.groups?.map(({ name, rows }, g) => ({ name, rows, kept: kept[g].length, channels: own[g] }));
  const overGroups = (errors: ChannelError, c: number): AppraisedChannel =>
    own.map((channels) => ({ ...channels[c], ...errors })).reduce(worseOf);
  return { channels: result.channels.map(overGroups), ...(groups && { groups }), ...(states.length > 0 && { states }) };
}

function appraiseChannels(
  series: Series,
  kept: Uint32Array,
  errors: readonly ChannelError[],
  limits: Float64Array | undefined,
): AppraisedChannel[] {
  return errors.map((error, c) => {
    const { log } = series.kinds[c];
    const whole = log ? 1 : spanOf(series, c) || 1;
    return {
      ...error,
      unit: series.units[c],
      log,
      maxShare: error.maxError / whole,
      rmsShare: error.rmsError / whole,
      ...(limits && { forcedRows: countForced(series, c, kept, limits[c]) }),
    };
  });
}

function countForced(series: Series, channel: number, kept: Uint32Array, limit: number): number {
  if (!Number.isFinite(limit)) return 0;
  const vertices = channelVertices(series, channel, kept);
  const tolerance = residualLimit(series.kinds[channel], limit);
  let forced = 0;
  for (let k = 1; k < vertices.length - 1; k++) {
    if (worstOnChord(series, channel, vertices[k - 1], vertices[k + 1]).distance > tolerance) forced++;
  }
  return forced;
}

function worseOf(one: AppraisedChannel, other: AppraisedChannel): AppraisedChannel {
  return {
    ...one,
    maxShare: Math.max(one.maxShare, other.maxShare),
    rmsShare: Math.max(one.rmsShare, other.rmsShare),
    ...(one.forcedRows !== undefined && { forcedRows: one.forcedRows + (other.forcedRows ?? 0) }),
  };
}
