// The ways in which a channel is looked at. Each view gives a number for every window, which is greater the odder that is.
import { FIELD } from "./blocks.js";

/** What is odd about an event. */
export type EventKind = "shape" | "level" | "spike" | "noise" | "flat" | "relation";

export interface View {
  readonly name: string;
  readonly kind: EventKind;
  /** The figure of the blocks that it reads. */
  readonly field: number;
  /**
   * `mean` and `greatest` are over the window's blocks. `contrast` is how far their mean is from that of the windows on both
   * sides. `outline` and `profile` are the distance to the most similar windows elsewhere: the first leaves out the window's
   * level and most of its size, and the second compares logarithms.
   */
  readonly measure: "mean" | "greatest" | "contrast" | "outline" | "profile";
  /** -1 where a low figure is the odd one. */
  readonly sign: 1 | -1;
  /** The blocks of a window, and the rows of the shortest. Each further length is twice the one before. */
  readonly width: number;
  readonly shortest: number;
  /** What its evidence counts for. Views that ordinary signals seldom set off count more. */
  readonly weight: number;
}

/** In rows. */
export const LONGEST = 16_384;

const { mean, roughness, steepness, residual, misfit } = FIELD;

// biome-ignore format: a table
export const VIEWS: readonly View[] = [
  { name: "high",      kind: "level",    field: mean,      measure: "mean",     sign: 1,  width: 2,  shortest: 1,  weight: 0.4 },
  { name: "low",       kind: "level",    field: mean,      measure: "mean",     sign: -1, width: 2,  shortest: 1,  weight: 0.4 },
  { name: "bump",      kind: "level",    field: mean,      measure: "contrast", sign: 1,  width: 2,  shortest: 1,  weight: 0.3 },
  { name: "rough",     kind: "noise",    field: roughness, measure: "mean",     sign: 1,  width: 4,  shortest: 4,  weight: 0.8 },
  { name: "smooth",    kind: "flat",     field: roughness, measure: "mean",     sign: -1, width: 4,  shortest: 8,  weight: 1 },
  { name: "still",     kind: "flat",     field: steepness, measure: "greatest", sign: -1, width: 4,  shortest: 8,  weight: 1 },
  { name: "shape",     kind: "shape",    field: mean,      measure: "outline",  sign: 1,  width: 64, shortest: 16, weight: 2.5 },
  { name: "texture",   kind: "shape",    field: roughness, measure: "profile",  sign: 1,  width: 64, shortest: 16, weight: 1.2 },
  { name: "above",     kind: "relation", field: residual,  measure: "mean",     sign: 1,  width: 2,  shortest: 4,  weight: 0.6 },
  { name: "below",     kind: "relation", field: residual,  measure: "mean",     sign: -1, width: 2,  shortest: 4,  weight: 0.6 },
  { name: "misfit",    kind: "relation", field: misfit,    measure: "mean",     sign: 1,  width: 2,  shortest: 1,  weight: 0.6 },
];

/** The widths, in blocks, of a view's windows at one level. Those under its usual width are made of single rows. */
export function widthsAt(view: View, level: number, shortest: number = view.shortest): number[] {
  const { width } = view;
  const widths = level === 0 ? [width / 4, width / 2, width] : [width];
  return widths.filter((blocks) => blocks * 2 ** level >= shortest && blocks * 2 ** level <= LONGEST);
}

/** Whether it measures the distance to other windows. */
export function comparesWindows({ measure }: View): boolean {
  return measure === "outline" || measure === "profile";
}
