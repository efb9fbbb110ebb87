// What a tolerance comes to for each channel. A percentage is of the range at the first pack, and then stays.
import { OptionError, type Tolerance } from "@mrpyca/series";
import { lineValues, rangeOf, readAmounts, show } from "@mrpyca/series/internal";
import type { Batch } from "../batch.js";
import { eachGroup } from "../rows.js";
import { type Channel, channelsOf, namesOf, type Schema } from "../schema.js";

/** The range of each channel: by group, and then by name. Without groups, the key is empty. */
export type Spans = ReadonlyMap<string, ReadonlyMap<string, number>>;

/** Finds ranges a batch at a time. */
export class SpanFinder {
  /** Each channel's least and greatest value. For an angle, 0 and the widest arc that a batch sweeps. */
  readonly #ranges = new Map<string, Map<string, [number, number]>>();

  add({ schema, rows }: Pick<Batch, "schema" | "rows">): this {
    const channels = channelsOf(schema);
    for (const { key, own } of eachGroup(rows)) {
      const ranges = this.#ranges.get(key) ?? new Map<string, [number, number]>();
      for (const [c, { name, kind }] of channels.entries()) {
        const values = own(rows.channels[c]?.values as Float64Array);
        const [low, high] = rangeOf(kind.period ? lineValues(values, kind) : values);
        const range = kind.period ? [0, Math.min(kind.period, high - low)] : [low, high];
        ranges.set(name, rangeOf(Float64Array.of(...range, ...(ranges.get(name) ?? []))));
      }
      this.#ranges.set(key, ranges);
    }
    return this;
  }

  get spans(): Spans {
    const lengthsOf = (ranges: Map<string, [number, number]>): Map<string, number> =>
      new Map(Array.from(ranges, ([name, [low, high]]) => [name, high - low || 0]));
    return new Map(Array.from(this.#ranges, ([group, ranges]) => [group, lengthsOf(ranges)]));
  }
}

/** Gives a bound to each channel but those of `stored`, which have theirs. One that the tolerance leaves out is kept exactly. */
export function withBounds(
  schema: Schema,
  maxError: Tolerance | undefined,
  spans: Spans | undefined,
  stored?: Schema,
): Schema {
  const channels = channelsOf(schema);
  const fixed = new Set(stored && namesOf(stored, "channel"));
  const { amounts, areShares } = readAmounts({ names: channels.map(({ name }) => name) }, "maxError", maxError ?? 0);
  const isGrouped = namesOf(schema, "group").length > 0;
  const boundOf = ({ name, kind }: Channel, c: number): Pick<Channel, "bound" | "isShare"> => {
    if (!Number.isFinite(amounts[c])) return { bound: 0, isShare: false };
    if (areShares[c] !== 1) return { bound: amounts[c], isShare: false };
    const share = amounts[c] / 100;
    if (kind.log || isGrouped) return { bound: share, isShare: !kind.log };
    return { bound: share * (spans?.get("")?.get(name) ?? 0), isShare: false };
  };
  const changed = new Map(
    channels.map((channel, c) => [
      channel as unknown,
      fixed.has(channel.name) ? channel : { ...channel, ...boundOf(channel, c) },
    ]),
  );
  return { ...schema, columns: schema.columns.map((column) => changed.get(column) ?? column) };
}

export function hasShares(maxError: Tolerance | undefined): boolean {
  const amounts = typeof maxError === "object" ? Object.values(maxError) : [maxError];
  return amounts.some((amount) => typeof amount === "string");
}

/**
 * Rows that are appended get the bounds of `stored`. Returns a warning, or throws, if the caller asks for others.
 * `maxError` is for the channels of `schema`, which may have more.
 */
export function checkSameBounds(
  name: string,
  stored: Schema,
  schema: Schema,
  maxError: Tolerance | undefined,
): string[] {
  if (maxError === undefined) return [];
  const names = namesOf(schema, "channel");
  const channels = channelsOf(stored).filter((channel) => names.includes(channel.name));
  const asked = readAmounts({ names }, "maxError", maxError);
  const [amounts, areShares] = [asked.amounts, asked.areShares].map((all) =>
    channels.map((channel) => all[names.indexOf(channel.name)]),
  );
  const looser = channels.find(({ bound, isShare, kind }, c) => {
    if (areShares[c] === 1) return (isShare || kind.log) && bound > amounts[c] / 100;
    return bound > (Number.isFinite(amounts[c]) && !isShare ? amounts[c] : 0);
  });
  if (looser) {
    const bound = looser.isShare ? `${100 * looser.bound}%` : looser.bound;
    throw new OptionError(
      `${name} keeps ${show(looser.name)} within ${bound}, which its first pack fixed. Append without a bound of your own.`,
      { option: "maxError", file: name },
    );
  }
  const isLossless =
    channels.every(({ bound }) => bound === 0) && amounts.some((amount) => amount > 0 && Number.isFinite(amount));
  return isLossless ? [`${name} is lossless, as its first pack fixed, so the new rows are too.`] : [];
}
