// What a search has met so far, in a form that threads can send and add up.
import type { LevelStats } from "../progress.js";
import type { ArchiveProgress } from "./options.js";

/** What the level with buckets of so many rows has done. With 1, that is the rows themselves. */
export interface LevelCounts extends Omit<LevelStats, "name"> {
  readonly bucketRows: number;
}

export interface SearchState extends Omit<ArchiveProgress, "levels"> {
  readonly levels: readonly LevelCounts[];
  /** The different lists of channels that archives had. */
  readonly lists: readonly (readonly string[])[];
  /** How many archives had the query's channels, and the most rows of any of their groups. */
  readonly searched: number;
  readonly longest: number;
}

export const INITIAL_STATE: SearchState = {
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

/** Those with buckets of one size are summed. Coarsest first. */
export function addLevels(levels: readonly LevelCounts[]): LevelCounts[] {
  const sums = new Map<number, LevelCounts>();
  for (const { bucketRows, candidates, dismissed } of levels) {
    const known = sums.get(bucketRows) ?? { candidates: 0, dismissed: 0 };
    sums.set(bucketRows, {
      bucketRows,
      candidates: known.candidates + candidates,
      dismissed: known.dismissed + dismissed,
    });
  }
  return [...sums.values()].sort((a, b) => b.bucketRows - a.bucketRows);
}

export function distinctLists(lists: SearchState["lists"]): SearchState["lists"] {
  return [...new Map(lists.map((list) => [JSON.stringify(list), list])).values()];
}

/** Of searches of different archives, which cannot hide one another's matches. */
export function mergeStates(states: readonly SearchState[], k: number): SearchState {
  const sum = (field: "compared" | "bytesRead" | "bytesTotal" | "archivesCompared" | "searched"): number =>
    states.reduce((total, state) => total + state[field], 0);
  const matches = states
    .flatMap((state) => state.matches)
    .sort((a, b) => a.distance - b.distance || a.series - b.series)
    .slice(0, k);
  const done = states.every((state) => state.done);
  // A search that is done gives the distance of its own last match, which limits the others only if it found enough.
  const limits = states.filter((state) => !state.done || state.matches.length === k).map((state) => state.upperBound);
  const upperBound = done ? (matches.at(-1)?.distance ?? states[0].upperBound) : Math.min(...limits);
  return {
    matches,
    lowerBound: Math.min(upperBound, ...states.map((state) => state.lowerBound)),
    upperBound,
    levels: addLevels(states.flatMap((state) => state.levels)),
    compared: sum("compared"),
    done,
    bytesRead: sum("bytesRead"),
    bytesTotal: sum("bytesTotal"),
    archivesCompared: sum("archivesCompared"),
    warnings: states.flatMap((state) => state.warnings),
    lists: distinctLists(states.flatMap((state) => state.lists)),
    searched: sum("searched"),
    longest: Math.max(...states.map((state) => state.longest)),
  };
}
