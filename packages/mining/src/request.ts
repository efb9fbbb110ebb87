// From a series and options to a problem for each of its groups.
import { checkNormalize, chooseChannels, exclusionOf, refuseRawAngle } from "@mrpyca/search/internal";
import { type Group, InputError, OptionError, type Series, splitGroups } from "@mrpyca/series";
import {
  checkCount,
  checkOptionNames,
  checkSeries,
  counted,
  interruptionsOf,
  isGrouped,
  onLineScale,
  readAmounts,
  show,
} from "@mrpyca/series/internal";
import type { ProfileOptions, RankingOptions } from "./options.js";

/** The chosen channels of one group, on their line scale. */
export interface Part {
  readonly rows: number;
  readonly channels: readonly Float64Array[];
  /** The rows that no window reaches from the row before. */
  readonly interruptions: Uint32Array;
}

/** Plain data, so that it can be sent to a thread. */
export interface Problem {
  /** The first holds the windows whose neighbours are wanted. If there are more, the neighbours are among those. */
  readonly parts: readonly Part[];
  readonly length: number;
  readonly exclusion: number;
  readonly normalize: boolean;
  /** For each channel, the least deviation of a window. */
  readonly leastSpreads: readonly number[];
}

export interface Subject {
  readonly problem: Problem;
  /** The group behind each part. */
  readonly groups: readonly Group[];
  /** The chosen channels of the first. */
  readonly names: readonly string[];
  /** Undefined for a series without groups. */
  readonly groupName: string | undefined;
}

export interface Ranking {
  readonly k: number;
  readonly spacing: number;
}

const OPTIONS = ["length", "channels", "normalize", "exclusion", "minSpread", "against", "onProgress", "signal"];
export const RANKING_OPTIONS: readonly string[] = ["k", "spacing"];

/** `extra` names the options that the caller takes beyond the common ones. Groups that hold no window are left out. */
export function subjectsOf(series: Series, options: ProfileOptions<never>, extra: readonly string[]): Subject[] {
  checkSeries(series);
  checkOptionNames(options, [...OPTIONS, ...extra]);
  const { against, normalize = true } = options;
  const length = checkCount("length", options.length, 2);
  if (against !== undefined && options.exclusion !== undefined) {
    throw new OptionError("exclusion does not apply with against, since no window can meet itself there.", {
      option: "exclusion",
    });
  }
  const exclusion = exclusionOf(length, options);
  const chosen = chooseChannels(series, options.channels ?? series.names, "series");
  const names = chosen.map((c) => series.names[c]);
  checkNormalize(normalize);
  for (const c of normalize ? [] : chosen) refuseRawAngle(series.names[c], series.kinds[c]);
  const { amounts, areShares } = readAmounts(series, "minSpread", options.minSpread ?? 0);
  const referencesOf = against === undefined ? () => [] : referencesIn(against, series, chosen, length);

  return groupsHolding(series, length, "series").map((group) => {
    const { stats } = onLineScale(group.series);
    const leastSpreads = chosen.map((c) => {
      const least = areShares[c] === 1 ? (amounts[c] / 100) * stats[c].deviation : amounts[c];
      return Number.isFinite(least) ? least : 0;
    });
    const sides = [{ group, part: partOf(group, chosen) }, ...referencesOf(group.name)];
    return {
      problem: { parts: sides.map(({ part }) => part), length, exclusion, normalize, leastSpreads },
      groups: sides.map((side) => side.group),
      names,
      groupName: isGrouped(series) ? group.name : undefined,
    };
  });
}

export function rankingOf({ k = 1, spacing, length }: RankingOptions<never>): Ranking {
  return { k: checkCount("k", k), spacing: checkCount("spacing", spacing ?? length - 1, 0) };
}

function groupsHolding(series: Series, length: number, role: string): Group[] {
  const groups = splitGroups(series);
  const longest = groups.reduce((most, group) => Math.max(most, group.series.rows), 0);
  if (longest >= length) return groups.filter((group) => group.series.rows >= length);
  const whole = isGrouped(series) ? `the longest group of the ${role}` : `the ${role}`;
  throw new OptionError(`length is ${length}, but ${whole} has only ${counted(longest, "row")}.`, { option: "length" });
}

export function partOf(group: Group, chosen: readonly number[]): Part {
  const lines = onLineScale(group.series);
  return { rows: lines.rows, channels: chosen.map((c) => lines.channels[c]), interruptions: interruptionsOf(lines) };
}

/** What each group is compared with: the group of the same name, or all groups if there is none. */
function referencesIn(
  against: Series,
  series: Series,
  chosen: readonly number[],
  length: number,
): (name: string) => { group: Group; part: Part }[] {
  checkSeries(against, "series to compare against");
  const theirs = chosen.map((c) => counterpartOf(series, c, against, chosen.length === 1));
  const groups = groupsHolding(against, length, "series to compare against");
  const all = groups.map((group) => ({ group, part: partOf(group, theirs) }));
  const byName = new Map(isGrouped(series) ? all.map((side) => [side.group.name, [side]]) : []);
  return (name) => byName.get(name) ?? all;
}

/** A lone channel is compared with a lone channel, whatever their names. */
export function counterpartOf(
  { names, kinds }: Series,
  channel: number,
  against: Series,
  isLone: boolean,
  role = "The series to compare against",
): number {
  const name = names[channel];
  const found = isLone && against.names.length === 1 ? 0 : against.names.indexOf(name);
  if (found < 0) {
    const listed = against.names.map(show).join(", ");
    throw new InputError(`${role} lacks the channel ${show(name)}. It has ${listed}.`);
  }
  const [own, theirs] = [kinds[channel], against.kinds[found]];
  if (own.log === theirs.log && own.period === theirs.period) return found;
  throw new InputError(
    `The two series disagree on whether ${show(name)} is an angle or on a log scale. Read them alike.`,
  );
}
