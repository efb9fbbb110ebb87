// A result is held in memory, so one that would not fit is refused before it ends the process.
import { LimitError } from "@mrpyca/series";
import { showCount, showOption } from "@mrpyca/series/internal";
import type { ChannelStats, Stats } from "./stats/types.js";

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

/** Of one channel in a row. Both ends of a measure's bounds count too. */
export function figuresFor(measures: number, hasBounds: boolean): number {
  return measures * (hasBounds ? 3 : 1);
}

export function figuresIn({ channels }: Stats): number {
  const countOf = ({ bounds, ...figures }: ChannelStats): number =>
    figuresFor(Object.keys(figures).length, bounds !== undefined);
  return Object.values(channels).reduce((sum, own) => sum + countOf(own), 0);
}
