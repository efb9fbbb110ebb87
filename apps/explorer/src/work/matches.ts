// The state of a search, as findings.
import { writeTableAs } from "@mrpyca/io/internal";
import type { Match, Progress } from "@mrpyca/search";
import { InputError } from "@mrpyca/series";
import { groupedFigure, type ReportedMatch, tableOfMatches, wordShown } from "@mrpyca/workflow";
import { blobOf } from "./blobs.js";
import type { Window } from "./excerpt.js";
import type { Card, Findings } from "./findings.js";

export type FoundWindow = Window & ReportedMatch;

export interface Search {
  readonly query: Window;
  readonly rows: number;
  /** Whether there are several recordings, so that a card has to name its own. */
  readonly namesSeries: boolean;
  readonly warnings: readonly string[];
}

/** Once normalised, any two rows that rise are the same shape. */
const LEAST_QUERY_ROWS = 3;

export function checkQuery(rows: number): void {
  if (rows >= LEAST_QUERY_ROWS) return;
  throw new InputError(
    `A shape needs ${LEAST_QUERY_ROWS} rows or more, and the selection has ${rows}. Select a longer stretch.`,
  );
}

export async function findingsOf(
  search: Search,
  progress: Progress<Match>,
  found: readonly FoundWindow[],
): Promise<Findings> {
  return {
    summary: summaryOf(progress, search.rows),
    cards: found.map((match) => cardOf(match, search)),
    spots: [search.query.spot, ...found.filter((match) => !isQuery(match, search)).map(({ spot }) => spot)],
    warnings: search.warnings,
    ...(progress.done && { csv: await blobOf(writeTableAs(tableOfMatches(found), "csv")) }),
  };
}

function summaryOf({ matches, levels, compared, done }: Progress<Match>, rows: number): string {
  if (done) {
    const candidates = levels[0]?.candidates ?? 0;
    const windows = `${groupedFigure(candidates)} windows of ${groupedFigure(rows)} rows`;
    return `${matches.length} best of ${windows}; ${groupedFigure(compared)} full comparisons`;
  }
  const { name, candidates, dismissed } = levels[levels.length - 1];
  return `Best so far, after ${name}: ${groupedFigure(candidates - dismissed)} windows left`;
}

function isQuery({ spot, start }: FoundWindow, { query }: Search): boolean {
  return spot.archive === query.spot.archive && start === query.start;
}

function cardOf(match: FoundWindow, search: Search): Card {
  const { series, group, label, spot, shape, distance } = match;
  const where = [...(search.namesSeries ? [series] : []), ...(group === undefined ? [] : [wordShown(group)])];
  return {
    title: isQuery(match, search) ? "your selection" : `distance ${groupedFigure(distance)}`,
    notes: [...(where.length > 0 ? [where.join(", ")] : []), label],
    spot,
    shape,
    behind: search.query.shape,
  };
}
