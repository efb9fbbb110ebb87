import { InputError, OptionError, type Series } from "@mrpyca/series";
import { checkChoice, checkCount, checkNumber, checkOptionNames, checkSeries, show } from "@mrpyca/series/internal";
import { AS_IT_IS, normalOf } from "./kernel/windows.js";
import type { Index } from "./search-index.js";

/** What to look for. Give `k`, `radius` or both; with neither, `k` is 1. */
export interface SearchOptions {
  /** Returns at most this many, nearest first. */
  k?: number | undefined;
  /** Returns only those at this distance or nearer. */
  radius?: number | undefined;
  /** Whether each channel of the query and of each candidate is z-normalised first. Default true. */
  normalize?: boolean | undefined;
  /** The query's channels to compare, by name or position. Default: all. They are found in the index by name. */
  channels?: readonly (string | number)[] | undefined;
  /** Default `"euclidean"`. */
  distance?: "euclidean" | "dtw" | undefined;
  /** For DTW: how far rows may shift, as a share of the length. The band is `ceil(window * length)` rows. Default 0.05. */
  window?: number | undefined;
}

export interface Query {
  readonly rows: number;
  readonly names: readonly string[];
  /** As they were given. */
  readonly given: readonly Float64Array[];
  /** As they are compared. */
  readonly channels: readonly Float64Array[];
  readonly normalize: boolean;
  readonly k: number;
  readonly radius: number;
  /** 0 for the Euclidean distance. */
  readonly window: number;
}

export function toQuery(index: Index, query: Series, options: SearchOptions, extra: readonly string[]): Query {
  checkSeries(query, "query");
  checkOptionNames(options, ["k", "radius", "normalize", "channels", "distance", "window", ...extra]);
  const { normalize = true, channels = query.names, radius = Number.POSITIVE_INFINITY } = options;
  if (typeof normalize !== "boolean")
    throw new OptionError(`normalize must be true or false, but is ${show(normalize)}.`);
  if (!Array.isArray(channels) || channels.length === 0)
    throw new OptionError("channels must list at least one channel.");
  const warps = checkChoice("distance", options.distance ?? "euclidean", ["euclidean", "dtw"]) === "dtw";
  const window = checkNumber(
    "window",
    options.window ?? 0.05,
    "a share from 0 to 1",
    (share) => share >= 0 && share <= 1,
  );
  if (!warps && options.window) throw new OptionError('window applies only to distance "dtw".');

  const listed = (names: readonly string[]): string => names.map(show).join(", ");
  const chosen = [
    ...new Set(channels.map((channel) => (typeof channel === "number" ? channel : query.names.indexOf(channel)))),
  ];
  const names = chosen.map((c) => query.names[c]);
  if (names.some((name) => name === undefined)) {
    throw new OptionError(`channels lists ${channels.map(show).join(", ")}, but the query has ${listed(query.names)}.`);
  }
  if (index.size > 0 && !index.shelves.some((shelf) => names.every((name) => shelf.names.includes(name)))) {
    const known = [...new Set(index.shelves.flatMap((shelf) => shelf.names))];
    throw new InputError(
      `The query has the channels ${listed(names)}, but the indexed series have ${listed(known.slice(0, 50))}.`,
    );
  }
  const given = chosen.map((c) => query.channels[c]);
  const gappy = chosen.findIndex((c) => query.stats[c].missing > 0);
  if (gappy >= 0) {
    const row = given[gappy].findIndex(Number.isNaN);
    throw new InputError(
      `The query's channel ${show(names[gappy])} is missing row ${row}. Choose a stretch without gaps.`,
    );
  }
  return {
    rows: query.rows,
    names,
    given,
    channels: given.map((values) => asCompared(values, 0, query.rows, normalize)),
    normalize,
    k:
      options.k === undefined
        ? options.radius === undefined
          ? 1
          : Number.POSITIVE_INFINITY
        : checkCount("k", options.k),
    radius: checkNumber("radius", radius, "0 or more", (value) => value >= 0),
    window: warps ? window : 0,
  };
}

/** A window as it is compared, by the kernel's own arithmetic, so that a copy of the query is at distance 0 exactly. */
export function asCompared(
  values: Float64Array,
  first: number,
  length: number,
  normalize: boolean,
  into: Float64Array = new Float64Array(length),
): Float64Array {
  const { origin, mean, scale } = normalize ? normalOf(values, first, length) : AS_IT_IS;
  for (let i = 0; i < length; i++) into[i] = (values[first + i] - origin - mean) * scale;
  return into;
}

/** Where each of the query's channels is among `names`; undefined if one is lacking. */
export function channelsIn(names: readonly string[], query: Query): number[] | undefined {
  const found = query.names.map((name) => names.indexOf(name));
  return found.includes(-1) ? undefined : found;
}
