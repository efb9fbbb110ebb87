import { counted } from "@mrpyca/series/internal";
import { keptShare, percentage, shrinking } from "@mrpyca/workflow";
import type { Sizes } from "@mrpyca/workflow/node";

type Totals = Record<"rows" | keyof Sizes, number | undefined>;

/** Over the files that were done in this run. A figure that one of them lacks is left out. */
export function totalsOf(done: readonly (Sizes & { rows?: number })[]): Totals {
  const over = (field: keyof Totals, combine = (a: number, b: number): number => a + b): number | undefined => {
    const values = done.map((file) => file[field] ?? Number.NaN);
    const total = values.reduce((a, b) => combine(a, b), 0);
    return done.length > 0 && !Number.isNaN(total) ? total : undefined;
  };
  return {
    rows: over("rows"),
    kept: over("kept"),
    inputBytes: over("inputBytes"),
    outputBytes: over("outputBytes"),
    maxShare: over("maxShare", Math.max),
  };
}

export function describeTotals({ rows, kept, inputBytes, outputBytes, maxShare }: Totals): string {
  const facts: string[] = [];
  if (rows !== undefined) facts.push(kept === undefined ? counted(rows, "row") : `kept ${keptShare(kept, rows)}`);
  if (inputBytes !== undefined && outputBytes !== undefined) facts.push(shrinking(inputBytes, outputBytes));
  if (maxShare !== undefined) facts.push(`the largest error is ${percentage(maxShare, 1)} of its channel's range`);
  return facts.length > 0 ? `\n  ${facts.join("; ")}` : "";
}
