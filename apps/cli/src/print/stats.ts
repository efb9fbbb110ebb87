// Measures as a person reads them.
import { counted, figure, percentage, tableOfStats } from "@mrpyca/workflow";
import type { StatsResult } from "mrpyca";
import { table } from "../terminal.js";
import { printedTime } from "./places.js";

const DIGITS = 6;
const HEADINGS = new Map([
  ["startTime", "from"],
  ["endTime", "to"],
  ["start", "first row"],
  ["end", "last row"],
]);
const TEXTS = ["period", "series", "group", "startTime", "endTime"];

type Rows = StatsResult["stats"];

/** `isWhole`: each row is of a whole recording. Undefined without rows. */
export function describeStats(
  stats: Rows,
  { isWhole, hasSeries }: { isWhole: boolean; hasSeries: boolean },
): string | undefined {
  if (stats.length === 0) return undefined;
  if (isWhole) return stats.map(describeWhole).join("\n\n");
  const { names, rows } = tableOfStats(stats);
  // A bucket ends where the next begins.
  const hidden = [...(hasSeries ? [] : ["series"]), ...(stats[0].period ? [] : ["endTime"])];
  const shown = [...names.keys()].filter((c) => !hidden.includes(names[c]));
  const printed = (name: string, cell: unknown): string => {
    if (!TEXTS.includes(name)) return cellOf(cell);
    return name.endsWith("Time") ? printedTime(String(cell ?? "")) : String(cell ?? "");
  };
  const cells = rows.map((row) => shown.map((c) => printed(names[c], row[c])));
  const texts = shown.filter((c) => TEXTS.includes(names[c])).length;
  return table([shown.map((c) => HEADINGS.get(names[c]) ?? names[c]), ...cells], texts);
}

/** A line for each channel, since a column for each of its measures would not fit. */
function describeWhole({ series, group, startTime, endTime, channels, states = {} }: Rows[number]): string {
  const measures = Object.keys(Object.values(channels)[0] ?? {}).filter((name) => name !== "bounds");
  const lines = Object.entries(channels).flatMap(([name, { bounds, ...figures }]) => {
    const line = (label: string, of: (measure: string) => unknown): string[] => [
      label,
      ...measures.map((own) => cellOf(of(own))),
    ];
    const ends = (bounds ? ["  at least", "  at most"] : []).map((label, e) =>
      line(label, (own) => (bounds as Record<string, number[] | null>)[own]?.[e]),
    );
    return [line(name, (own) => (figures as Record<string, unknown>)[own]), ...ends];
  });
  return [
    [series, group, startTime && `${printedTime(startTime)} to ${printedTime(endTime ?? "")}`]
      .filter(Boolean)
      .join(", "),
    ...(lines.length > 0 ? [table([["", ...measures], ...lines], 1, "  ")] : []),
    ...Object.entries(states).map(([name, { changes, seconds }]) => {
      const all = Object.values(seconds).reduce((sum, own) => sum + own, 0);
      const shares = Object.entries(seconds).map(([word, own]) => `${word || "(empty)"} ${percentage(own, all)}`);
      return `  ${name}: ${counted(changes, "change")}${shares.length > 0 ? `; of the time, ${shares.join(", ")}` : ""}`;
    }),
  ].join("\n");
}

/** Its decimals are kept at a large offset too. */
function cellOf(cell: unknown): string {
  if (typeof cell !== "number") return "-";
  return figure(cell, Math.max(DIGITS, Math.min(15, Math.ceil(Math.log10(Math.abs(cell) + 1)) + 2)));
}
