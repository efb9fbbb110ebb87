// What is simplified, and how: the same choices that the command makes for the same file and flags.
import type { Series } from "@mrpyca/series";
import { rangeOf } from "./charts/trace.js";
import type { Contents, Shaping } from "./work/tasks.js";

export interface Target {
  by: "size" | "tolerance";
  amount: number;
}

export interface Subject {
  /** In metres, on a map. */
  readonly series: Series;
  readonly shaping: Shaping;
  readonly onMap: boolean;
  /** Every line and ring of a map must stay valid. */
  readonly leastSegments: number;
  optionsFor(target: Target): { segments: number } | { maxError: number | number[] };
  flagsFor(target: Target): string[];
}

export function looksLikeCurve({ geometry, series }: Contents): boolean {
  return (
    !!geometry || (!series.time && /^(lon\w*|lng) lat\w*$|^lat\w* (lon\w*|lng)$|^x y$/i.test(series.names.join(" ")))
  );
}

export function subjectOf({ geometry, series: plain, decisions }: Contents, curve: boolean): Subject {
  const series = geometry?.series ?? plain;
  const spans = series.channels.map(rangeOf).map(([least, most]) => most - least || 0);
  const flags = [
    ...(curve && !geometry ? ["--cost", "perpendicular", "--scale", "none"] : []),
    ...(decisions.format === "csv" ? [] : ["--to", "csv"]),
  ];
  return {
    series,
    shaping: curve ? { cost: "perpendicular", scale: "none", keep: geometry?.keep } : {},
    onMap: !!geometry,
    leastSegments: Math.max(1, (geometry?.keep.length ?? 0) - 1),
    optionsFor({ by, amount }) {
      if (by === "size") return { segments: amount };
      return { maxError: geometry ? amount : spans.map((span) => (amount / 100) * span) };
    },
    flagsFor: ({ by, amount }) => [
      ...(by === "size" ? ["--segments", `${amount}`] : ["--max-error", `${amount}${geometry ? "" : "%"}`]),
      ...flags,
    ],
  };
}
