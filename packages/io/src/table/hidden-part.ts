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
/** Of a wide table, only so many columns are tried. */
const MOST_TRIED = 16;

/** The first column with which the time rises in even steps, and of those a proven one. */
export function findHiddenPart(sampled: Sampled, chosen: TimeColumns): HiddenPart | undefined {
  const { columns, taken } = sampled;
  const coarse = asParts(sampled, chosen);
  if (!coarse || partsRise(columns, coarse)) return undefined;
  const isFree = (c: number): boolean => !taken(c) && coarse.every(([, used]) => used !== c);
  const found = [...columns.keys()]
    .filter((c) => isFree(c) && columns[c].kind === "number" && groupHint(columns[c].name, true) === "none")
    .slice(0, MOST_TRIED)
    .flatMap((c) =>
      partsAfter(coarse).flatMap((part) => (canHold(columns[c], part) && tried(sampled, [...coarse, [part, c]])) || []),
    );
  return found.find(({ isProven }) => isProven) ?? found.at(0);
}

function asParts({ columns }: Sampled, chosen: TimeColumns): PartColumns | undefined {
  if (typeof chosen !== "number") return chosen ?? undefined;
  return isBareDate(columns[chosen]) ? [["date", chosen]] : undefined;
}

function tried({ columns }: Sampled, parts: PartColumns): HiddenPart | undefined {
  const numbers = columns[parts[parts.length - 1][1]].leading.map(Number);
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
