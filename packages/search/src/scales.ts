// Angles and log channels are compared on their line scale, so a query is brought to the scale of what it is looked for in.
import { type ChannelKind, InputError, OptionError } from "@mrpyca/series";
import { checkPositive, hasOwnScale, lineValues, show } from "@mrpyca/series/internal";

/** By name, the channels that have a scale of their own in some series; `"mixed"` if the series disagree. */
export type Scales = ReadonlyMap<string, ChannelKind | "mixed">;

export interface Kinded {
  readonly names: readonly string[];
  readonly kinds: readonly ChannelKind[] | undefined;
}

export function scalesOf(entries: readonly Kinded[]): Scales {
  const scales = new Map<string, ChannelKind | "mixed">();
  for (const { names, kinds = [] } of entries) {
    for (const [c, kind] of kinds.entries()) {
      if (hasOwnScale(kind)) scales.set(names[c], kind);
    }
  }
  for (const [name, scale] of scales) {
    const { log, period } = scale as ChannelKind;
    const differs = ({ names, kinds }: Kinded): boolean => {
      const kind = kinds?.[names.indexOf(name)];
      return names.includes(name) && (kind?.log !== log || kind?.period !== period);
    };
    if (entries.some(differs)) scales.set(name, "mixed");
  }
  return scales;
}

export function refuseMixed(scales: Scales, names: readonly string[]): void {
  const mixed = names.find((name) => scales.get(name) === "mixed");
  if (mixed === undefined) return;
  throw new InputError(
    `The indexed series disagree on whether ${show(mixed)} is an angle or on a log scale. Read them alike.`,
  );
}

export function toScaleOf(scales: Scales, name: string, values: Float64Array, normalize: boolean): Float64Array {
  refuseMixed(scales, [name]);
  const kind = scales.get(name) as ChannelKind | undefined;
  if (kind === undefined) return values;
  if (!normalize) refuseRawAngle(name, kind);
  checkPositive({ names: [name], channels: [values], kinds: [kind] }, (row) => `row ${row} of the query`);
  return lineValues(values, kind);
}

/** For a channel that is to be compared without normalising. */
export function refuseRawAngle(name: string, { period }: ChannelKind): void {
  if (period === undefined) return;
  throw new OptionError(`${show(name)} is an angle, which has no level to compare. Leave normalising on.`);
}
