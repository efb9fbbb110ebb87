// What is simplified, and how. The page's choices become the command's settings, so both give the same rows.
import type { Series } from "@mrpyca/series";
import {
  type ErrorSettings,
  flagOf,
  leastSegments,
  type Request,
  type TargetSettings,
  toRequest,
} from "@mrpyca/workflow";
import type { Contents } from "./work/tasks.js";

export interface Target {
  by: "size" | "tolerance";
  amount: number;
}

export interface Subject {
  /** In metres, on a map. */
  readonly series: Series;
  readonly shaping: Request["shaping"];
  readonly onMap: boolean;
  /** Every line and ring of a map must stay valid, and every group keeps its ends. */
  readonly leastSegments: number;
  optionsFor(target: Target): Request["target"];
  flagsFor(target: Target): string[];
}

export function subjectOf(contents: Contents, curve: boolean): Subject {
  const onMap = contents.geometry !== undefined;
  // A map is a curve without being told.
  const errorSettings: ErrorSettings = curve && !onMap ? { cost: "perpendicular", scale: "none" } : {};
  const output = contents.decisions.format === "csv" ? {} : { to: "csv" };
  const settingsFor = ({ by, amount }: Target): TargetSettings & ErrorSettings => {
    const tolerance = onMap ? `${amount}` : `${amount}%`;
    return { ...(by === "size" ? { segments: amount } : { maxError: tolerance }), ...errorSettings };
  };
  const { series, shaping } = toRequest(contents, errorSettings);
  return {
    series,
    shaping,
    onMap,
    leastSegments: leastSegments(contents),
    optionsFor: (target) => toRequest(contents, settingsFor(target)).target,
    flagsFor: (target) =>
      Object.entries({ ...settingsFor(target), ...output }).flatMap(([name, value]) => [flagOf(name), String(value)]),
  };
}
