// Each group is a series of its own. They take turns in one block of memory.
import { reserve } from "@mrpyca/runtime";
import { runner } from "./generated/kernel.js";
import type { Pair } from "./pairs.js";
import type { Problem, Subject } from "./request.js";
import { asPartOf, type Job, type Steps } from "./steps.js";
import { layoutBytes } from "./windows/layout.js";
import { Windows } from "./windows/windows.js";

/** `extraBytes` is the memory that `work` takes from the windows' workspace. */
export function* groupByGroup(
  subjects: readonly Subject[],
  extraBytes: (problem: Problem) => number,
  work: (windows: Windows, subject: Subject) => Steps<void>,
): Steps<void> {
  const bytes = subjects.reduce((most, { problem }) => Math.max(most, layoutBytes(problem) + extraBytes(problem)), 0);
  const freshSpace = reserve(runner, bytes);
  const weights = subjects.map(({ problem }) => problem.parts[0].rows ** 2);
  const total = weights.reduce((sum, weight) => sum + weight);
  let done = 0;
  for (const [i, subject] of subjects.entries()) {
    yield* asPartOf(work(new Windows(freshSpace(), subject.problem), subject), done / total, weights[i] / total);
    done += weights[i];
  }
}

/** How to find one kind of result. */
export interface Finder<Result> {
  extraBytes(problem: Problem): number;
  /** The best pairs of one group, in order. */
  search(windows: Windows): Job<readonly Pair[], readonly Pair[]>;
  toResult(pair: Pair, windows: Windows, subject: Subject): Result;
  /** Less than 0 if `a` goes before `b`, which is of another group. */
  compare(a: Result, b: Result): number;
}

/** The best `k` of all groups. No result passes over one of another group, so those of each can simply be merged. */
export function rankGroups<Result>(
  subjects: readonly Subject[],
  k: number,
  finder: Finder<Result>,
): Job<Result[], Result[]> {
  let settled: Result[] = [];
  let unsettled = (): Result[] => [];
  const withSettled = (results: readonly Result[]): Result[] => merge(settled, results, k, finder.compare);

  function* searchGroup(windows: Windows, subject: Subject): Steps<void> {
    const toResults = (pairs: readonly Pair[]): Result[] =>
      pairs.map((pair) => finder.toResult(pair, windows, subject));
    const { steps, best } = finder.search(windows);
    unsettled = () => toResults(best());
    settled = withSettled(toResults(yield* steps));
    unsettled = () => [];
  }
  function* searchAll(): Steps<Result[]> {
    yield* groupByGroup(subjects, finder.extraBytes, searchGroup);
    return settled;
  }
  return { steps: searchAll(), best: () => withSettled(unsettled()) };
}

/** Each list keeps its own order. */
function merge<Item>(
  left: readonly Item[],
  right: readonly Item[],
  most: number,
  compare: (a: Item, b: Item) => number,
): Item[] {
  const merged: Item[] = [];
  let [i, j] = [0, 0];
  while (merged.length < most && (i < left.length || j < right.length)) {
    if (j === right.length || (i < left.length && compare(left[i], right[j]) <= 0)) merged.push(left[i++]);
    else merged.push(right[j++]);
  }
  return merged;
}

/** Distances that differ by less than this share are a tie. */
const SAME_DISTANCE = 1e-11;

/** The difference of two distances, or 0 if rounding could account for it. */
export function distanceBeyond(a: number, b: number): number {
  return Math.abs(a - b) <= SAME_DISTANCE * Math.max(a, b) ? 0 : a - b;
}
