import { areSameRate, counted, lateRowsWarnings, show, showOption } from "@mrpyca/series/internal";
import { duration } from "@mrpyca/workflow";
import type { Excerpt } from "../recording/recording.js";
import { secondsPerRow } from "./length.js";
import type { MiningSettings } from "./settings.js";

/** With this share of its rows missing, a channel is likely why no window is whole. */
const MOSTLY_MISSING = 0.5;

/** What may make an answer mislead. */
export function cautionsOf(own: Excerpt, other: Excerpt | undefined, length: number): string[] {
  const both = other ? [own, other] : [own];
  const cautions = both.flatMap(({ name, series, isLossy, warnings }) => [
    ...warnings,
    ...lateRowsWarnings(name, series, length),
    ...(isLossy ? [`${name} is simplified, so these are the distances of its reconstruction.`] : []),
  ]);
  const { stats, names, rows } = own.series;
  for (const [c, { missing }] of stats.entries()) {
    if (names.length === 1 || missing < MOSTLY_MISSING * rows) continue;
    cautions.push(
      `${show(names[c])} lacks ${counted(missing, "value")}, and no window may lack one. ${showOption("columns")} leaves it out.`,
    );
  }
  return other ? [...cautions, ...rateWarnings(own, other)] : cautions;
}

export function rateWarnings(own: Excerpt, other: Excerpt): string[] {
  const [step, otherStep] = [own, other].map(secondsPerRow);
  if (!(step > 0 && otherStep > 0) || areSameRate(step, otherStep)) return [];
  return [
    `${own.name} has a row every ${duration(step)}, but ${other.name} every ${duration(otherStep)}. ${showOption("step")} puts both on one grid.`,
  ];
}

export function whyNone({ name, series }: Excerpt, length: number, { minSpread, against }: MiningSettings): string {
  const faults = [
    ...(series.stats.some(({ missing }) => missing > 0) ? ["a missing value"] : []),
    ...(series.breaks.length + series.outages.length > 0 ? ["a break or an outage"] : []),
    ...(minSpread === undefined ? [] : [`less than ${showOption("minSpread")}`]),
  ];
  const lacking = against === undefined ? "no two windows far enough apart" : "no window with a neighbour";
  const cause = faults.length > 0 ? ` A window takes no part if it has ${faults.join(", or ")}.` : "";
  return `${name} has ${lacking} at a length of ${length}.${cause} Try a shorter ${showOption("length")}.`;
}

/** Rows that are out of order matter where they leave runs shorter than this. */
const SHORT_RUN = 16;

/** What in the rows may mislead a method that takes no length. `lost` is what simplifying may have taken from it. */
export function roughnessWarnings({ name, series, isLossy, warnings }: Excerpt, lost: string): string[] {
  const ofLoss = isLossy ? [`${name} is simplified, so ${lost} may be lost.`] : [];
  return [...warnings, ...lateRowsWarnings(name, series, SHORT_RUN), ...ofLoss];
}
