// A check of the outcome: where rows share their time, another column may be its next finer part, whatever it is called.

import { groupHint } from "../signals/vocabulary.js";
import {
  canHold,
  isBareDate,
  leadingTimes,
  type PartColumns,
  partsAfter,
  partsRise,
  type TimeColumns,
} from "./find-parts.js";
import type { Sampled } from "./sampled-columns.js";
import { rises } from "./time-evidence.js";

export interface HiddenPart {
  /** The parts of the time, with that column as the last. */
  readonly parts: PartColumns;
  /** Its numbers jump where the time does not, as from 2330 to 0. Otherwise they might only count something. */
  readonly isProven: boolean;
}

/** The time must take its usual step between this share of the rows, and so many times. */
const EVEN_SHARE = 0.75;
const LEAST_STEPS = 3;
/** Fewer rows at one time may be those of a few depths or sensors. A clock has a step for each part that carries. */
const MANY_ROWS = 12;
const MOST_KINDS_OF_STEP = 3;
/** Of a wide table, only so many columns are tried. */
const MOST_TRIED = 16;

/** The first column with which the time rises in even steps, and of those a proven one. */
export function findHiddenPart(sampled: Sampled, chosen: TimeColumns): HiddenPart | undefined {
  const { columns } = sampled;
  const coarse = asParts(sampled, chosen);
  if (!coarse || partsRise(columns, coarse)) return undefined;
  const found = withOneMorePart(sampled, coarse).flatMap((parts) => tried(sampled, parts) ?? []);
  return found.find(({ isProven }) => isProven) ?? found.at(0);
}

/** The parts with which the time rises unevenly, as it does once rows are dropped. Most rows must share their time without the last. */
export function findUnevenPart(sampled: Sampled, chosen: TimeColumns): PartColumns | undefined {
  const { columns } = sampled;
  const coarse = asParts(sampled, chosen);
  if (!coarse) return undefined;
  const times = leadingCells(columns, coarse);
  const distinct = [...new Set(times)];
  if (times.length - distinct.length < Math.max(LEAST_STEPS, times.length / 2)) return undefined;
  return withOneMorePart(sampled, coarse).find((parts) => {
    const { leading } = columns[parts[parts.length - 1][1]];
    const valuesAt = (time: string): string => leading.filter((_, row) => times[row] === time).join();
    // The same numbers at each time are those of some depths or sensors.
    return partsRise(columns, parts) && valuesAt(distinct[0]) !== valuesAt(distinct[1]);
  });
}

/** A column that rises by few kinds of step while many first rows share one time. It may be a part of that, in an unknown form. */
export function findSteppingColumn(sampled: Sampled, chosen: TimeColumns): number | undefined {
  const { columns, leadingNumbers } = sampled;
  const coarse = asParts(sampled, chosen);
  if (!coarse) return undefined;
  const times = leadingCells(columns, coarse);
  const shared = times.lastIndexOf(times[0]) + 1;
  return freeColumns(sampled, coarse).find((c) => {
    const values = leadingNumbers(c).slice(0, shared);
    const steps = new Set(values.slice(1).map((_, row) => stepTo(values, row + 1)));
    return shared >= MANY_ROWS && rises(values) && steps.size <= MOST_KINDS_OF_STEP;
  });
}

/** The text of these parts in each of the first rows. */
function leadingCells(columns: Sampled["columns"], parts: PartColumns): string[] {
  return columns[0].leading.map((_, row) => parts.map(([, c]) => columns[c].leading[row]).join());
}

/** Each way to take a free column as the next finer part. */
function withOneMorePart(sampled: Sampled, coarse: PartColumns): PartColumns[] {
  return freeColumns(sampled, coarse).flatMap((c) =>
    partsAfter(coarse)
      .filter((part) => canHold(sampled.columns[c], part))
      .map((part): PartColumns => [...coarse, [part, c]]),
  );
}

/** The columns of numbers that have no other part to play. */
function freeColumns({ columns, taken }: Sampled, used: PartColumns): number[] {
  const isFree = (c: number): boolean => !taken(c) && used.every(([, own]) => own !== c);
  return [...columns.keys()]
    .filter((c) => isFree(c) && columns[c].kind === "number" && groupHint(columns[c].name, true) === "none")
    .slice(0, MOST_TRIED);
}

function asParts({ columns }: Sampled, chosen: TimeColumns): PartColumns | undefined {
  if (typeof chosen !== "number") return chosen ?? undefined;
  return isBareDate(columns[chosen]) ? [["date", chosen]] : undefined;
}

function tried({ columns, leadingNumbers }: Sampled, parts: PartColumns): HiddenPart | undefined {
  const numbers = leadingNumbers(parts[parts.length - 1][1]);
  const outcomes = leadingTimes(columns, parts)
    .filter(rises)
    .map(rowsAtUsualStep)
    .filter(({ length }) => length >= Math.max(LEAST_STEPS, EVEN_SHARE * (numbers.length - 1)));
  const jumps = (rows: readonly number[]): boolean => new Set(rows.map((row) => stepTo(numbers, row))).size > 1;
  return outcomes.length > 0 ? { parts, isProven: outcomes.some(jumps) } : undefined;
}

/** To a thousandth, since seconds since 1970 hold little more. */
function stepTo(values: readonly number[], row: number): number {
  return Math.round(1000 * (values[row] - values[row - 1]));
}

/** Those that follow the row before by the median step. */
function rowsAtUsualStep(times: readonly number[]): number[] {
  const rows = [...times.keys()].slice(1);
  const usual = rows.map((row) => stepTo(times, row)).sort((a, b) => a - b)[rows.length >> 1];
  return rows.filter((row) => stepTo(times, row) === usual);
}
