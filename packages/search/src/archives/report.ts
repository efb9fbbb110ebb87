// From the states of a search to what its caller sees.
import { InputError, type Series } from "@mrpyca/series";
import { counted, show, withJson } from "@mrpyca/series/internal";
import { LAST_LEVEL, type LevelStats } from "../progress.js";
import type { ArchiveProgress, ArchiveSearchOptions } from "./options.js";
import { Plan } from "./plan.js";
import type { SearchRequest } from "./search.js";
import type { LevelCounts, SearchState } from "./search-state.js";

/** Further warnings are counted. */
const MOST_WARNINGS = 20;

export type Run = (request: SearchRequest, plan: Plan) => AsyncIterable<SearchState>;

/** Checks the query and the options at once, and then searches as it is iterated. */
export function report(
  archives: unknown,
  query: Series,
  options: ArchiveSearchOptions,
  run: Run,
): AsyncGenerator<ArchiveProgress, void> {
  if (!Array.isArray(archives)) {
    throw new InputError(`The archives must be in an array, but are ${show(archives)}. For one, write [archive].`);
  }
  const request = { query, options, lists: [], count: archives.length };
  return progressOf(request, planOf(request), run, 0);
}

function planOf({ lists, query, options }: SearchRequest): Plan {
  return new Plan({ lists, scales: new Map() }, query, options);
}

/** If no archive has the query's channels, their names lead to an error, or to a second search by another name. */
async function* progressOf(
  request: SearchRequest,
  plan: Plan,
  run: Run,
  readBefore: number,
): AsyncGenerator<ArchiveProgress, void> {
  for await (const { lists, searched, longest, ...progress } of run(request, plan)) {
    const { done } = progress;
    const bytesRead = readBefore + progress.bytesRead;
    if (searched === 0 && request.count > 0) {
      const informed = { ...request, lists };
      if (done && request.lists.length === 0) yield* progressOf(informed, planOf(informed), run, bytesRead);
      else if (done)
        throw new InputError("The archives changed while they were being searched. Search them again.", {
          code: "FILE_CHANGED",
        });
      continue;
    }
    const closing = done ? closingWarnings(plan, request.count - searched, longest) : [];
    const levels = progress.levels.map(levelStatsOf);
    yield withJson({ ...progress, levels, bytesRead, warnings: [...shortened(progress.warnings), ...closing] });
  }
}

function levelStatsOf({ bucketRows, candidates, dismissed }: LevelCounts): LevelStats {
  return { name: bucketRows > 1 ? `segments of ${bucketRows}` : LAST_LEVEL, candidates, dismissed };
}

function closingWarnings(plan: Plan, lacking: number, longest: number): string[] {
  const { names, rows } = plan.query;
  const [shortest] = plan.lengthsIn(longest);
  return [
    ...(lacking > 0 ? [`Left out ${counted(lacking, "archive")} without ${names.map(show).join(" and ")}.`] : []),
    ...(longest > 0 && shortest > longest ? [`The query's ${rows} rows are more than any series has.`] : []),
  ];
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
