// What is simplified, and how. The page's choices become the command's settings, so both give the same rows.
import type { Approximation, Series } from "@mrpyca/series";
import {
  type Appraisal,
  appraise,
  type ErrorSettings,
  leastSegments,
  type SolverRequest,
  type TargetSettings,
  toRequest,
} from "@mrpyca/workflow";
import type { Contents } from "../work/reader.js";

export interface Target {
  by: "size" | "tolerance";
  amount: number;
}

export interface Subject {
  /** In metres, on a map. */
  readonly series: Series;
  readonly shaping: SolverRequest["shaping"];
  readonly onMap: boolean;
  /** It is drawn as x against y. A track that was read with one channel is not. */
  readonly isCurve: boolean;
  /** Whether `errorOf` is. */
  readonly isInMetres: boolean;
  /** Every line and ring of a map must stay valid, and every group keeps its ends. */
  readonly leastSegments: number;
  optionsFor(target: Target): SolverRequest["target"];
  settingsFor(target: Target): TargetSettings & ErrorSettings;
  appraise(result: Approximation): Appraisal;
  /** In one number: the largest error of any channel in percent of its range, or on a map the rms distance in metres. */
  errorOf(result: Approximation): number;
}

export function subjectOf(contents: Contents, curve: boolean): Subject {
  const onMap = contents.geometry !== undefined;
  // A map is a curve without being told.
  const errorSettings: ErrorSettings = curve && !onMap ? { cost: "perpendicular", scale: "none" } : {};
  const settingsFor = ({ by, amount }: Target): TargetSettings & ErrorSettings => {
    const tolerance = onMap ? `${amount}` : `${amount}%`;
    return { ...(by === "size" ? { segments: amount } : { maxError: tolerance }), ...errorSettings };
  };
  const { series, shaping } = toRequest(contents, errorSettings);
  const isCurve = shaping.cost === "perpendicular" && series.channels.length > 1;
  const isInMetres = onMap && isCurve;
  // The slider comes back to the same levels.
  const appraisals = new WeakMap<Approximation, Appraisal>();
  const appraised = (result: Approximation): Appraisal => {
    const appraisal = appraisals.get(result) ?? appraise(series, result, undefined);
    appraisals.set(result, appraisal);
    return appraisal;
  };
  const worstShare = (result: Approximation): number =>
    appraised(result).channels.reduce((worst, { maxShare }) => Math.max(worst, maxShare), 0);
  return {
    series,
    shaping,
    onMap,
    isCurve,
    isInMetres,
    leastSegments: leastSegments(contents),
    optionsFor: (target) => toRequest(contents, settingsFor(target)).target,
    settingsFor,
    appraise: appraised,
    errorOf: (result) => (isInMetres ? result.error / Math.sqrt(series.rows) : 100 * worstShare(result)),
  };
}
