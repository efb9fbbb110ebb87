import { InputError, OptionError, type Series, type Tolerance } from "@mrpyca/series";
import {
  checkChoice,
  checkCount,
  checkNumber,
  checkOptionNames,
  checkSeries,
  isGrouped,
  readAmounts,
  show,
} from "@mrpyca/series/internal";
import { asCompared } from "./normal.js";
import { stretch } from "./resample.js";
import { type Scales, toScaleOf } from "./scales.js";
import { spreadOf } from "./spread.js";

/** What to look for. Give `k`, `radius` or both; with neither, `k` is 1. */
export interface SearchOptions {
  /** Returns at most this many, nearest first. */
  k?: number | undefined;
  /** Returns only those at this distance or nearer. */
  radius?: number | undefined;
  /** Whether each channel of the query and of each candidate is z-normalised first. Default true. */
  normalize?: boolean | undefined;
  /**
   * The query's channels to compare, by name or position. They are found in the index by name. Default: all; a lone one that
   * no series has is then compared with the series of one channel, if those agree on its name.
   */
  channels?: readonly (string | number)[] | undefined;
  /** Default `"euclidean"`. */
  distance?: "euclidean" | "dtw" | undefined;
  /** For DTW: how far rows may shift, as a share of the length. The band is `ceil(window * length)` rows. Default 0.05. */
  window?: number | undefined;
  /**
   * A candidate whose standard deviation is less than this in any channel never matches. In the channel's units, or as a
   * percentage of the query's own deviation; one amount for all channels, or some by name.
   */
  minSpread?: Tolerance | undefined;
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
  /** For each channel, the least deviation of a match. */
  readonly leastSpreads: readonly number[];
}

/** What a query is looked for in. */
export interface Target {
  /** The names of each series' channels. */
  readonly lists: readonly (readonly string[])[];
  readonly scales: Scales;
}

const DEFAULT_WINDOW = 0.05;
/** An error lists at most this many of the index's channels. */
const LISTED_NAMES = 50;

/** `extra` names the options that the caller takes beyond the common ones. */
export function toQuery(target: Target, query: Series, options: SearchOptions, extra: readonly string[]): Query {
  checkSeries(query, "query");
  if (isGrouped(query))
    throw new InputError("A query is the rows of one sensor. Take a series from splitGroups(query).");
  checkOptionNames(options, ["k", "radius", "normalize", "channels", "distance", "window", "minSpread", ...extra]);
  const { normalize = true, channels = query.names, radius = Number.POSITIVE_INFINITY } = options;
  checkNormalize(normalize);
  const window = windowOf(options);
  const chosen = chooseChannels(query, channels, "query");
  const own = chosen.map((c) => query.names[c]);
  const names = namesAmong(target.lists, own, options.channels === undefined);
  refuseGaps(query, chosen);

  const given = chosen.map((c, i) => toScaleOf(target.scales, names[i], query.channels[c], normalize));
  return {
    rows: query.rows,
    names,
    given,
    channels: given.map((values) => asCompared(values, normalize)),
    normalize,
    k: countOf(options),
    radius: checkNumber("radius", radius, "0 or more", (value) => value >= 0),
    window,
    leastSpreads: leastSpreadsOf(query, options.minSpread, chosen, given),
  };
}

export function checkNormalize(normalize: unknown): void {
  if (typeof normalize === "boolean") return;
  throw new OptionError(`normalize must be true or false, but is ${show(normalize)}.`, { option: "normalize" });
}

/** The query stretched or shrunk to `rows` rows. */
export function stretchedTo(query: Query, rows: number): Query {
  if (rows === query.rows) return query;
  const given = query.given.map((values) => stretch(values, rows));
  return { ...query, rows, given, channels: given.map((values) => asCompared(values, query.normalize)) };
}

function leastSpreadsOf(
  query: Series,
  minSpread: Tolerance | undefined,
  chosen: number[],
  given: Float64Array[],
): number[] {
  const { amounts, areShares } = readAmounts(query, "minSpread", minSpread ?? 0);
  return chosen.map((c, i) => {
    if (!Number.isFinite(amounts[c])) return 0;
    return areShares[c] === 1 ? (amounts[c] / 100) * spreadOf(given[i]) : amounts[c];
  });
}

function windowOf({ distance, window }: SearchOptions): number {
  const warps = checkChoice("distance", distance ?? "euclidean", ["euclidean", "dtw"]) === "dtw";
  const share = checkNumber("window", window ?? DEFAULT_WINDOW, "a share from 0 to 1", (n) => n >= 0 && n <= 1);
  if (!warps && window) throw new OptionError('window applies only to distance "dtw".', { option: "window" });
  return warps ? share : 0;
}

function countOf({ k, radius }: SearchOptions): number {
  if (k !== undefined) return checkCount("k", k);
  return radius === undefined ? 1 : Number.POSITIVE_INFINITY;
}

/** Positions among a series' channels, each once. `whose` is what an error calls it. */
export function chooseChannels({ names }: Series, wanted: readonly (string | number)[], whose: string): number[] {
  if (!Array.isArray(wanted) || wanted.length === 0)
    throw new OptionError("channels must list at least one channel.", { option: "channels" });
  const positions = wanted.map((channel) => (typeof channel === "number" ? channel : names.indexOf(channel)));
  if (positions.some((c) => names[c] === undefined)) {
    throw new OptionError(`channels lists ${listed(wanted)}, but the ${whose} has ${listed(names)}.`, {
      option: "channels",
    });
  }
  return [...new Set(positions)];
}

/** The names to look for. If `mayRename`, a lone channel that no series has takes the name that those of one channel share. */
export function namesAmong(lists: Target["lists"], names: readonly string[], mayRename: boolean): readonly string[] {
  if (lists.length === 0 || lists.some((list) => names.every((name) => list.includes(name)))) return names;
  const lone = new Set(lists.filter((list) => list.length === 1).flat());
  if (mayRename && names.length === 1 && lone.size === 1) return [...lone];
  const known = [...new Set(lists.flat())].slice(0, LISTED_NAMES);
  throw new InputError(`The query has the channels ${listed(names)}, but the indexed series have ${listed(known)}.`);
}

function refuseGaps({ stats, names, channels }: Series, chosen: readonly number[]): void {
  const gappy = chosen.find((c) => stats[c].missing > 0);
  if (gappy === undefined) return;
  const row = channels[gappy].findIndex(Number.isNaN);
  throw new InputError(
    `The query's channel ${show(names[gappy])} is missing row ${row}. Choose a stretch without gaps.`,
    { row },
  );
}

function listed(values: readonly unknown[]): string {
  return values.map(show).join(", ");
}

export function lackingWarning(series: string, names: readonly string[], query: Pick<Query, "names">): string {
  const lacking = query.names.filter((name) => !names.includes(name));
  return `Left out ${series}, without ${lacking.map(show).join(" and ")}.`;
}

/** Where each of the query's channels is among `names`; undefined if one is lacking. */
export function channelsIn(names: readonly string[], query: Pick<Query, "names">): number[] | undefined {
  const found = query.names.map((name) => names.indexOf(name));
  return found.includes(-1) ? undefined : found;
}
