// Periods on a scale on which all channels count alike.
import { describeChannel, joinFloats } from "@mrpyca/series/internal";
import type { Grid } from "./grid.js";

/** One period: each channel at each point. NaN is missing. */
export interface Curve {
  readonly channels: readonly Float64Array[];
  /** How many values it has. */
  readonly present: number;
  readonly isWhole: boolean;
}

/** A channel's value is `centre` and so many times `scale`. */
export interface Scale {
  readonly centre: number;
  readonly scale: number;
}

export const UNSCALED: Scale = { centre: 0, scale: 1 };

/** A deviation under this share of the mean is rounding. */
const ROUNDING = 1e-12;

/** Each channel is standardised over all periods, or with `normalize` within each. `scales` are those of all. */
export function curvesOf({ values, points }: Grid, normalize: boolean): { curves: Curve[]; scales: Scale[] } {
  const scales = values[0].map((_, c) => (normalize ? UNSCALED : scaleOf(joinFloats(values.map((own) => own[c])))));
  const curves = values.map((own) => {
    const channels = own.map((channel, c) => rescaled(channel, normalize ? scaleOf(channel) : scales[c], UNSCALED));
    const present = channels.reduce((sum, channel) => sum + points - describeChannel(channel, "").missing, 0);
    return { channels, present, isWhole: present === points * channels.length };
  });
  return { curves, scales };
}

/** A part that was normalised on its own has the wrong mean and spread. It takes the other's, over the points that they share. */
export function matchedTo(part: Curve, other: Curve): Curve {
  const channels = part.channels.map((values, c) => {
    const theirs = other.channels[c];
    const shared = (own: Float64Array, mask: Float64Array): Scale =>
      scaleOf(own.filter((_, i) => !Number.isNaN(mask[i])));
    return rescaled(values, shared(values, theirs), shared(theirs, values));
  });
  return { ...part, channels };
}

export function rescaled(values: Float64Array, from: Scale, to: Scale): Float64Array {
  const factor = from.scale === 0 ? 0 : to.scale / from.scale;
  const moved = new Float64Array(values.length);
  for (let i = 0; i < moved.length; i++) moved[i] = to.centre + (values[i] - from.centre) * factor;
  return moved;
}

function scaleOf(values: Float64Array): Scale {
  const { mean, deviation } = describeChannel(values, "");
  return { centre: mean, scale: deviation > ROUNDING * Math.abs(mean) ? deviation : 0 };
}
