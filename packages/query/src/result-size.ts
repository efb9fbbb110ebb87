// A result is held in memory, so one that would not fit is refused before it ends the process.
import { LimitError } from "@mrpyca/series";
import { showCount, showOption } from "@mrpyca/series/internal";

const MOST = { rows: 2_000_000, figures: 24_000_000 };

export function checkResultSize(question: "stats" | "when", rows: number, figures = 0): void {
  if (rows <= MOST.rows && figures <= MOST.figures) return;
  const size = rows > MOST.rows ? `${showCount(MOST.rows)} rows` : `${showCount(MOST.figures)} figures`;
  const remedy =
    question === "when"
      ? `Drop short periods with ${showOption("for")}, join them with ${showOption("bridge")}`
      : `Give a longer ${showOption("every")} or fewer ${showOption("columns")}`;
  throw new LimitError(
    `The result would have over ${size}, which is the limit. ${remedy}, or ask in parts with ${showOption("from")} and ${showOption("until")}.`,
  );
}
