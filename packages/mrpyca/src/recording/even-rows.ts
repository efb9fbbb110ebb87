// Search compares row with row, so a recording is first brought to rows that are evenly spaced: a simplified one stands
// for its reconstruction.
import type { Recording } from "@mrpyca/io";
import { CLOCK_FORMAT, hasOwnTime } from "@mrpyca/io/internal";
import { createSeries, type Series } from "@mrpyca/series";
import {
  areUneven,
  counted,
  inputOf,
  isGrouped,
  namesSeconds,
  optionError,
  parseDuration,
  showOption,
  unevenWarning,
} from "@mrpyca/series/internal";
import { commonStep, hasUnevenTimes, isNearGrid, looksSimplified, secondsPerTick, stepsOf } from "@mrpyca/workflow";
import { onGrid } from "./grid.js";

export interface EvenSettings {
  /** As a user writes it; `"none"` compares the rows as they are. */
  readonly step?: string | undefined;
  readonly rate?: number | undefined;
}

export interface EvenRows {
  readonly series: Series;
  readonly warnings: readonly string[];
  /** Where it is known how far these rows are from the original ones. */
  readonly errors?: NonNullable<Recording["loss"]>["channels"] | undefined;
  /** Whether its times are still too uneven. */
  readonly isUneven?: boolean;
}

type Given = Pick<Recording, "name" | "series" | "loss"> & { readonly decisions?: Recording["decisions"] };

/** Steps that differ by less than this share are the same, so that a line through times is one through rows. */
const SAME_STEP = 1e-6;

export function evenRowsOf(recording: Given, settings: EvenSettings): EvenRows {
  const { name, series, loss, decisions } = recording;
  const { step } = settings;
  // A .mrp file keeps its own times, whatever the rate.
  const rate = decisions?.format === "mrp" ? undefined : settings.rate;
  const errors = loss?.sourceRows ? undefined : loss?.channels;
  if (step === "none") return { series, warnings: [], errors };
  if (step !== undefined) return { series: atStep(name, series, stepIn(recording, step)), warnings: [], errors };
  if (loss?.sourceRows && !isGrouped(series)) return atSourceRows(recording, loss.sourceRows);
  if (series.time && (rate !== undefined || !hasOwnTime(series))) return atPositions(recording, rate ?? 1);
  return { errors, ...byEvidence(recording) };
}

function stepIn({ name, series, decisions }: Given, text: string): number {
  if (!series.time)
    throw optionError(
      "step",
      `needs times, and ${name} has none. Give ${showOption("time")} or ${showOption("rate")}.`,
    );
  const isInSeconds =
    series.epochUnit !== undefined || decisions?.timeFormat === CLOCK_FORMAT || namesSeconds(series.timeName);
  return parseDuration("step", text, isInSeconds ? Math.round(1 / secondsPerTick(series)) : undefined);
}

function atStep(name: string, series: Series, step: number): Series {
  const origin = (series.time as Float64Array)[0];
  // A large time is rounded by more than a small step's own rounding.
  const placeOf = (time: number, direction: number): number => {
    const place = ((time - origin) * direction) / step;
    return Math.abs(place - Math.round(place)) * step <= 4 * Number.EPSILON * Math.abs(time)
      ? Math.round(place)
      : place;
  };
  return onGrid(name, series, ({ time, direction }) => (time as Float64Array).map((own) => placeOf(own, direction)));
}

/** Each group on a grid of its own step, from its first row. Every row is at a point. */
function atOwnSteps(name: string, series: Series, stepOf: (group: Series) => number): Series {
  return onGrid(name, series, (group) => {
    const time = group.time as Float64Array;
    const step = stepOf(group);
    const places = new Float64Array(time.length);
    for (let row = 1; row < time.length; row++)
      places[row] = places[row - 1] + Math.round(Math.abs(time[row] - time[row - 1]) / step);
    return places;
  });
}

/** A .mrp file of version 1 says where each row stood. Its errors are by time, so they hold only if that is even. */
function atSourceRows({ name, series, loss }: Given, sourceRows: Uint32Array): EvenRows {
  const steps = stepsOf(series, { rowsBefore: (row) => sourceRows[row] - sourceRows[row - 1] });
  const isUneven = areUneven(steps);
  const isExactlyEven = !(steps[steps.length - 1] > steps[0] * (1 + SAME_STEP)) && !series.repeatsTime;
  return {
    series: onGrid(name, series, () => Float64Array.from(sourceRows)),
    warnings: isUneven ? [unevenWarning(name)] : [],
    errors: isExactlyEven ? loss?.channels : undefined,
    isUneven,
  };
}

/** Its times are the rows at which they stood, over `rate`. Groups that took turns each had every so many of those. */
function atPositions(recording: Given, rate: number): EvenRows {
  const { name, loss } = recording;
  const series = loss?.sourceRows ? recording.series : withoutToldOutages(recording.series);
  const stepOf = (group: Series): number =>
    (isGrouped(series) ? (commonStep(stepsOf(group).map((step) => Math.round(step * rate))) ?? 1) : 1) / rate;
  if (!lacksRows(series, rate)) return { series, warnings: [], errors: loss?.channels };
  const rebuilt = atOwnSteps(name, series, stepOf);
  const time = rebuilt.time as Float64Array;
  const isWhole = time.every((own, row) => Math.round((own - time[0]) * rate) === row);
  if (isWhole || !isGrouped(series)) return { series: rebuilt, warnings: [], errors: loss?.channels };
  const warning = `${name} does not say which group had the rows that it lacks. A match's times are its original rows.`;
  return { series: rebuilt, warnings: [warning] };
}

function lacksRows({ time }: Series, rate: number): boolean {
  return (time as Float64Array).some((own, row, all) => row > 0 && Math.round((own - all[row - 1]) * rate) > 1);
}

/** A long step between positions is a long segment. */
function withoutToldOutages(series: Series): Series {
  if (series.outages.length === 0 || series.maxGap !== undefined) return series;
  return createSeries({ ...inputOf(series), outages: [] });
}

function byEvidence({ name, series, loss }: Given): EvenRows {
  const isKnown = loss?.sourceRows !== undefined;
  if (!isKnown && !hasUnevenTimes(series)) return { series, warnings: [] };
  const steps = stepsOf(series);
  const common = commonStep(steps);
  const step = common !== undefined && isNearGrid(steps, common) ? common : undefined;
  const spelled = (ticks: number): string =>
    `${Number((ticks * secondsPerTick(series)).toPrecision(6))}${series.epochUnit ? "s" : ""}`;
  if (step === undefined || !(isKnown || looksSimplified(series, steps))) {
    return { series, warnings: [unevenWarning(name, spelled(steps[steps.length >> 1] ?? 1))], isUneven: true };
  }
  const rebuilt = atOwnSteps(name, series, () => step);
  if (rebuilt.rows - 1 === loss?.sourceRows?.at(-1)) return { series: rebuilt, warnings: [], errors: loss.channels };
  const warning = `${name} has uneven times and looks simplified, so it is searched as ${counted(rebuilt.rows, "row")} ${spelled(step)} apart. ${showOption("step")} chooses another grid, or none.`;
  return { series: rebuilt, warnings: [warning] };
}
