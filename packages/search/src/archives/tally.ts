// What a search has met so far, in a form that threads can send and add up.
import type { LevelStats } from "../progress.js";
import type { ArchiveProgress } from "./options.js";

export interface Tally extends ArchiveProgress {
  /** The different lists of channels that archives had. */
  readonly lists: readonly (readonly string[])[];
  /** How many archives had the query's channels, and the most rows of any of their groups. */
  readonly searched: number;
  readonly longest: number;
}

export const NO_TALLY: Tally = {
  matches: [],
  lowerBound: 0,
  upperBound: Number.POSITIVE_INFINITY,
  levels: [],
  compared: 0,
  done: false,
  bytesRead: 0,
  bytesTotal: 0,
  archivesCompared: 0,
  warnings: [],
  lists: [],
  searched: 0,
  longest: 0,
};

export function levelName(stretch: number): string {
  return `segments of ${stretch}`;
}

/** Those of one name are summed. Coarsest first. */
export function addLevels(levels: readonly LevelStats[]): LevelStats[] {
  const sums = new Map<string, LevelStats>();
  for (const { name, candidates, dismissed } of levels) {
    const known = sums.get(name) ?? { candidates: 0, dismissed: 0 };
    sums.set(name, { name, candidates: known.candidates + candidates, dismissed: known.dismissed + dismissed });
  }
  const stretchOf = ({ name }: LevelStats): number => Number(/\d+$/.exec(name)?.[0] ?? 1);
  return [...sums.values()].sort((a, b) => stretchOf(b) - stretchOf(a));
}

export function distinctLists(lists: Tally["lists"]): Tally["lists"] {
  return [...new Map(lists.map((list) => [JSON.stringify(list), list])).values()];
}

/** Of searches of different archives, which cannot hide one another's matches. */
export function addTallies(tallies: readonly Tally[], k: number): Tally {
  const sum = (field: "compared" | "bytesRead" | "bytesTotal" | "archivesCompared" | "searched"): number =>
    tallies.reduce((total, tally) => total + tally[field], 0);
  const matches = tallies
    .flatMap((tally) => tally.matches)
    .sort((a, b) => a.distance - b.distance || a.series - b.series)
    .slice(0, k);
  const done = tallies.every((tally) => tally.done);
  // A search that is done gives the distance of its own last match, which limits the others only if it found enough.
  const limits = tallies.filter((tally) => !tally.done || tally.matches.length === k).map((tally) => tally.upperBound);
  const upperBound = done ? (matches.at(-1)?.distance ?? tallies[0].upperBound) : Math.min(...limits);
  return {
    matches,
    lowerBound: Math.min(upperBound, ...tallies.map((tally) => tally.lowerBound)),
    upperBound,
    levels: addLevels(tallies.flatMap((tally) => tally.levels)),
    compared: sum("compared"),
    done,
    bytesRead: sum("bytesRead"),
    bytesTotal: sum("bytesTotal"),
    archivesCompared: sum("archivesCompared"),
    warnings: tallies.flatMap((tally) => tally.warnings),
    lists: distinctLists(tallies.flatMap((tally) => tally.lists)),
    searched: sum("searched"),
    longest: Math.max(...tallies.map((tally) => tally.longest)),
  };
}
