import { InputError, OptionError, type Series } from "@mrpyca/series";
import {
  checkChoice,
  checkCount,
  checkNumber,
  checkOptionNames,
  checkSeries,
  isGrouped,
  show,
} from "@mrpyca/series/internal";
import { asCompared } from "./normal.js";
import { toScaleOf } from "./scales.js";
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
  /** On their line scale, but not normalised. */
  readonly given: readonly Float64Array[];
  /** As they are compared. */
  readonly channels: readonly Float64Array[];
  readonly normalize: boolean;
  readonly k: number;
  readonly radius: number;
  /** 0 for the Euclidean distance. */
  readonly window: number;
}

const DEFAULT_WINDOW = 0.05;
/** An error lists at most this many of the index's channels. */
const LISTED_NAMES = 50;

/** `extra` names the options that the caller takes beyond the common ones. */
export function toQuery(index: Index, query: Series, options: SearchOptions, extra: readonly string[]): Query {
  checkSeries(query, "query");
  if (isGrouped(query))
    throw new InputError("A query is the rows of one sensor. Take a series from splitGroups(query).");
  checkOptionNames(options, ["k", "radius", "normalize", "channels", "distance", "window", ...extra]);
  const { normalize = true, channels = query.names, radius = Number.POSITIVE_INFINITY } = options;
  if (typeof normalize !== "boolean") {
    throw new OptionError(`normalize must be true or false, but is ${show(normalize)}.`);
  }
  if (!Array.isArray(channels) || channels.length === 0) {
    throw new OptionError("channels must list at least one channel.");
  }
  const window = windowOf(options);
  const chosen = chooseChannels(query, channels);
  const names = chosen.map((c) => query.names[c]);
  checkIndexHas(index, names);
  refuseGaps(query, chosen);

  const given = chosen.map((c) => toScaleOf(index.scales, query.names[c], query.channels[c], normalize));
  return {
    rows: query.rows,
    names,
    given,
    channels: given.map((values) => asCompared(values, normalize)),
    normalize,
    k: countOf(options),
    radius: checkNumber("radius", radius, "0 or more", (value) => value >= 0),
    window,
  };
}

function windowOf({ distance, window }: SearchOptions): number {
  const warps = checkChoice("distance", distance ?? "euclidean", ["euclidean", "dtw"]) === "dtw";
  const share = checkNumber("window", window ?? DEFAULT_WINDOW, "a share from 0 to 1", (n) => n >= 0 && n <= 1);
  if (!warps && window) throw new OptionError('window applies only to distance "dtw".');
  return warps ? share : 0;
}

function countOf({ k, radius }: SearchOptions): number {
  if (k !== undefined) return checkCount("k", k);
  return radius === undefined ? 1 : Number.POSITIVE_INFINITY;
}

/** Positions among the query's channels, each once. */
function chooseChannels({ names }: Series, wanted: readonly (string | number)[]): number[] {
  const positions = wanted.map((channel) => (typeof channel === "number" ? channel : names.indexOf(channel)));
  if (positions.some((c) => names[c] === undefined)) {
    throw new OptionError(`channels lists ${listed(wanted)}, but the query has ${listed(names)}.`);
  }
  return [...new Set(positions)];
}

function checkIndexHas({ size, byLength }: Index, names: readonly string[]): void {
  if (size === 0 || byLength.some((group) => names.every((name) => group.names.includes(name)))) return;
  const known = [...new Set(byLength.flatMap((group) => group.names))].slice(0, LISTED_NAMES);
  throw new InputError(`The query has the channels ${listed(names)}, but the indexed series have ${listed(known)}.`);
}

function refuseGaps({ stats, names, channels }: Series, chosen: readonly number[]): void {
  const gappy = chosen.find((c) => stats[c].missing > 0);
  if (gappy === undefined) return;
  const row = channels[gappy].findIndex(Number.isNaN);
  throw new InputError(
    `The query's channel ${show(names[gappy])} is missing row ${row}. Choose a stretch without gaps.`,
  );
}

function listed(values: readonly unknown[]): string {
  return values.map(show).join(", ");
}

/** Where each of the query's channels is among `names`; undefined if one is lacking. */
export function channelsIn(names: readonly string[], query: Query): number[] | undefined {
  const found = query.names.map((name) => names.indexOf(name));
  return found.includes(-1) ? undefined : found;
}
