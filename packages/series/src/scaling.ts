import type { ChannelStats } from "./channel.js";
import { checkChoice, checkNonNegative, checkNumber, isList } from "./checks.js";
import { OptionError } from "./errors.js";
import { channelNamed } from "./kinds.js";
import { onLineScale } from "./line-scale.js";
import type { Series } from "./series.js";
import { show } from "./show.js";

/** One number per channel: in a list, or by name for the channels that need one. */
export type PerChannel = ArrayLike<number> | Readonly<Record<string, number>>;

/** How channels add up to one error. */
export interface ScaleOptions {
  /** `"std"` (default) divides each channel by its standard deviation. `"none"` is right for coordinates. */
  scale?: "std" | "none" | undefined;
  /** Multiplies each channel's squared differences. Default 1; 0 ignores a channel. */
  weights?: PerChannel | undefined;
}

type Named = Pick<Series, "names">;

export const SCALE_OPTIONS: readonly string[] = ["scale", "weights"];

/** What each channel's residuals are multiplied by before they are squared and summed, in a series of one group. */
export function channelFactors(series: Series, options: ScaleOptions): Float64Array {
  const scale = checkChoice("scale", options.scale ?? "std", ["std", "none"]);
  const { stats } = onLineScale(series);
  return perChannel(series, "weights", options.weights ?? {}, 1).map((weight, c) =>
    scaleFactor(stats[c], scale, weight),
  );
}

export function scaleFactor({ deviation }: ChannelStats, scale: ScaleOptions["scale"], weight: number): number {
  if (scale === "none") return Math.sqrt(weight);
  return deviation > 0 ? Math.sqrt(weight) / deviation : 0;
}

/** Non-negative numbers in channel order, with `otherwise` for the channels that a record leaves out. */
function perChannel(
  series: Named,
  option: string,
  given: PerChannel,
  otherwise: number,
  check = checkNonNegative,
): Float64Array {
  const { names } = series;
  if (isList(given)) {
    if (given.length !== names.length) {
      throw new OptionError(`${option} has ${given.length} entries, but the series has ${names.length} channels.`, {
        option,
      });
    }
    return Float64Array.from(given, (value, c) => check(`${option}[${c}]`, value));
  }
  if (typeof given !== "object" || given === null) {
    throw new OptionError(`${option} must be a list of numbers, or numbers by channel name, but is ${show(given)}.`, {
      option,
    });
  }
  const values = new Float64Array(names.length).fill(otherwise);
  for (const [name, value] of Object.entries(given)) {
    values[channelNamed(series, option, name)] = check(`${option} for ${show(name)}`, value);
  }
  return values;
}

/** An upper limit for each channel, from one number or one per channel. Infinity, or being left out, means no limit. */
export function channelLimits({ names }: Named, option: string, given: number | PerChannel): Float64Array {
  if (typeof given !== "object") return new Float64Array(names.length).fill(checkNonNegative(option, given));
  const limit = (name: string, value: unknown): number => checkNumber(name, value, "0 or more", (n) => n >= 0);
  return perChannel({ names }, option, given, Number.POSITIVE_INFINITY, limit);
}
