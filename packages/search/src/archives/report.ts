// From the states of a search to what its caller sees.
import { InputError, type Series } from "@mrpyca/series";
import { counted, show, withJson } from "@mrpyca/series/internal";
import { LAST_LEVEL, type LevelStats } from "../progress.js";
import { channelsIn } from "../query.js";
import { refuseMixed, scalesOf } from "../scales.js";
import type { ArchiveProgress, ArchiveSearchOptions } from "./options.js";
import { Plan } from "./plan.js";
import type { SearchRequest } from "./search.js";
import type { LevelCounts, SearchState } from "./search-state.js";

/** Further warnings are counted. */
const MOST_WARNINGS = 20;

/** Searches the archives at these positions, on whichever threads or machines. */
export type Run = (positions: readonly number[], request: SearchRequest, k: number) => AsyncIterable<SearchState>;

type Unreadable = SearchState["unreadable"];

/** A step of a search, and the archives that it has left out. */
export interface Step {
  readonly progress: ArchiveProgress;
  readonly unreadable: Unreadable;
}

/** What earlier passes have found out. */
interface Earlier {
  readonly bytesRead: number;
  readonly unreadable: Unreadable;
}

/** Checks the query and the options at once, and then searches as it is iterated. Any archive that cannot be read is an error. */
export function report(
  archives: unknown,
  query: Series,
  options: ArchiveSearchOptions,
  run: Run,
): AsyncGenerator<ArchiveProgress, void> {
  if (!Array.isArray(archives)) {
    throw new InputError(`The archives must be in an array, but are ${show(archives)}. For one, write [archive].`);
  }
  return progressIn(stepsOf({ query, options, lists: [], count: archives.length, skipsUnreadable: false }, run));
}

async function* progressIn(steps: AsyncIterable<Step>): AsyncGenerator<ArchiveProgress, void> {
  for await (const { progress } of steps) yield progress;
}

export function stepsOf(
  request: SearchRequest,
  run: Run,
  earlier: Earlier = { bytesRead: 0, unreadable: [] },
): AsyncGenerator<Step, void> {
  const { lists, query, options } = request;
  return pass(request, new Plan({ lists, scales: new Map() }, query, options), run, earlier);
}

/** If no archive has the query's channels, their names lead to an error, or to a second pass by another name. */
async function* pass(request: SearchRequest, plan: Plan, run: Run, earlier: Earlier): AsyncGenerator<Step, void> {
  const known = new Set(earlier.unreadable.map(({ position }) => position));
  const positions = Array.from({ length: request.count }, (_, position) => position).filter((own) => !known.has(own));
  for await (const state of run(positions, request, plan.query.k)) {
    const bytesRead = earlier.bytesRead + state.bytesRead;
    const unreadable = [...earlier.unreadable, ...state.unreadable];
    const readable = request.count - unreadable.length;
    const isUnmatched = state.searched === 0 && readable > 0;
    if (state.done && (isUnmatched || mayLackMatches(state, plan))) {
      yield* stepsOf(isUnmatched ? informed(request, state) : request, run, { bytesRead, unreadable });
    } else if (!isUnmatched) {
      yield { progress: progressOf({ ...state, bytesRead }, plan), unreadable };
    }
  }
}

/** An archive may have lowered the limit with its matches before it proved unreadable. Then others were dismissed in vain. */
function mayLackMatches({ unreadable, limit, matches }: SearchState, { query: { k, radius } }: Plan): boolean {
  return unreadable.length > 0 && limit < radius && !(matches.length === k && matches[k - 1].distance <= limit);
}

function informed(request: SearchRequest, { layouts, unreadable }: SearchState): SearchRequest {
  if (request.lists.length > 0 && unreadable.length === 0)
    throw new InputError("The archives changed while they were being searched. Search them again.", {
      code: "FILE_CHANGED",
    });
  return { ...request, lists: [...new Map(layouts.map(({ names }) => [JSON.stringify(names), names])).values()] };
}

function progressOf(state: SearchState, plan: Plan): ArchiveProgress {
  const { layouts, searched: _searched, longest, limit: _limit, unreadable: _unreadable, ...progress } = state;
  // Each thread has seen only its own archives.
  refuseMixed(scalesOf(layouts.filter(({ names }) => channelsIn(names, plan.query))), plan.query.names);
  const own = progress.warnings.toSorted((a, b) => a.position - b.position).map(({ text }) => text);
  const closing = progress.done ? closingWarnings(plan, longest) : [];
  return withJson({
    ...progress,
    levels: progress.levels.map(levelStatsOf),
    warnings: [...shortened(own), ...closing],
  });
}

function levelStatsOf({ bucketRows, candidates, dismissed }: LevelCounts): LevelStats {
  return { name: bucketRows > 1 ? `segments of ${bucketRows}` : LAST_LEVEL, candidates, dismissed };
}

function closingWarnings(plan: Plan, longest: number): string[] {
  const [shortest] = plan.lengthsIn(longest);
  return longest > 0 && shortest > longest ? [`The query's ${plan.query.rows} rows are more than any series has.`] : [];
}

function shortened(warnings: readonly string[]): readonly string[] {
  if (warnings.length <= MOST_WARNINGS) return warnings;
  return [...warnings.slice(0, MOST_WARNINGS), `And ${counted(warnings.length - MOST_WARNINGS, "more warning")}.`];
}

export async function finalOf(steps: AsyncIterable<ArchiveProgress>): Promise<ArchiveProgress> {
  let last: ArchiveProgress | undefined;
  for await (const progress of steps) last = progress;
  return last as ArchiveProgress;
}
