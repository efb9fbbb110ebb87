import { groupedFigure } from "@mrpyca/workflow";
import { LimitError, type OpenRecording } from "mrpyca";
import type { Range } from "../charts/clock.js";

/** The most rows of an archive that a page holds in memory. A table of them is some hundreds of megabytes, and a query is held many times over. */
const MOST_ROWS = { "search for": 1_000_000, "work through": 5_000_000, "write out or simplify": 5_000_000 };

export async function checkSize(
  archive: OpenRecording,
  { from, until, rows }: Range,
  purpose: keyof typeof MOST_ROWS,
): Promise<void> {
  const [first, end] = rows?.split(":").map(Number) ?? [];
  const count = rows ? end - first : await archive.estimateRows({ from, until });
  if (count <= MOST_ROWS[purpose]) return;
  const [about, limit] = [Number(count.toPrecision(2)), MOST_ROWS[purpose]].map(groupedFigure);
  throw new LimitError(
    `About ${about} rows of ${archive.name} are too many to ${purpose} in a page. Zoom in to ${limit} or fewer, or run the command.`,
  );
}
