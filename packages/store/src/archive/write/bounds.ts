// What a tolerance comes to for each channel. A percentage is of the range at the first pack, and then stays.
import { OptionError, type Tolerance } from "@mrpyca/series";
import { lineValues, rangeOf, readAmounts, show } from "@mrpyca/series/internal";
import { eachGroup, type Rows } from "../rows.js";
import { type Channel, channelsOf, namesOf, type Schema } from "../schema.js";

/** The range of each channel, by group. Without groups, the key is empty. */
export type Spans = ReadonlyMap<string, Float64Array>;

/** Finds ranges a batch at a time. */
export class SpanFinder {
  readonly #channels: readonly Channel[];
  /** For each channel, its least and greatest value. For an angle, 0 and the widest arc that a batch sweeps. */
  readonly #ranges = new Map<string, [number, number][]>();

  constructor(schema: Schema) {
    this.#channels = channelsOf(schema);
  }

  add(rows: Rows): this {
    for (const { key, own } of eachGroup(rows)) {
      const known = this.#ranges.get(key);
      const ranges = this.#channels.map(({ kind }, c): [number, number] => {
        const values = own(rows.channels[c]?.values as Float64Array);
        const [low, high] = rangeOf(kind.period ? lineValues(values, kind) : values);
        const range = kind.period ? [0, Math.min(kind.period, high - low)] : [low, high];
        return rangeOf(Float64Array.of(...range, ...(known?.[c] ?? [])));
      });
      this.#ranges.set(key, ranges);
    }
    return this;
  }

  get spans(): Spans {
    return new Map(
      Array.from(this.#ranges, ([group, ranges]) => [
        group,
        Float64Array.from(ranges, ([low, high]) => high - low || 0),
      ]),
    );
  }
}

/** A channel that the tolerance leaves out is kept exactly. */
export function withBounds(schema: Schema, maxError: Tolerance | undefined, spans: Spans): Schema {
  if (maxError === undefined) return schema;
  const channels = channelsOf(schema);
  const { amounts, areShares } = readAmounts({ names: channels.map(({ name }) => name) }, "maxError", maxError);
  const isGrouped = namesOf(schema, "group").length > 0;
  const bounded = (channel: Channel, c: number): Channel => {
    if (!Number.isFinite(amounts[c])) return channel;
    if (areShares[c] !== 1) return { ...channel, bound: amounts[c] };
    const share = amounts[c] / 100;
    if (channel.kind.log) return { ...channel, bound: share };
    return isGrouped
      ? { ...channel, bound: share, isShare: true }
      : { ...channel, bound: share * (spans.get("")?.[c] ?? 0) };
  };
  const changed = new Map(channels.map((channel, c) => [channel as unknown, bounded(channel, c)]));
  return { ...schema, columns: schema.columns.map((column) => changed.get(column) ?? column) };
}

export function hasShares(maxError: Tolerance | undefined): boolean {
  const amounts = typeof maxError === "object" ? Object.values(maxError) : [maxError];
  return amounts.some((amount) => typeof amount === "string");
}

/** Rows that are appended get the archive's bounds. Returns a warning, or throws, if the caller asks for others. */
export function checkSameBounds(name: string, schema: Schema, maxError: Tolerance | undefined): string[] {
  if (maxError === undefined) return [];
  const channels = channelsOf(schema);
  const { amounts, areShares } = readAmounts({ names: channels.map((channel) => channel.name) }, "maxError", maxError);
  const looser = channels.find(({ bound, isShare, kind }, c) => {
    if (areShares[c] === 1) return (isShare || kind.log) && bound > amounts[c] / 100;
    return bound > (Number.isFinite(amounts[c]) && !isShare ? amounts[c] : 0);
  });
  if (looser) {
    const bound = looser.isShare ? `${100 * looser.bound}%` : looser.bound;
    throw new OptionError(
      `${name} keeps ${show(looser.name)} within ${bound}, which its first pack fixed. Append without a bound of your own.`,
    );
  }
  const isLossless = channels.every(({ bound }) => bound === 0) && amounts.some((amount) => amount > 0);
  return isLossless ? [`${name} is lossless, as its first pack fixed, so the new rows are too.`] : [];
}
