// What is said of a cell that a channel cannot take as it is.
import { counted, LARGEST_VALUE, show, showOption } from "@mrpyca/series/internal";
import { type DecimalMark, parseNumber } from "./numbers.js";

/** A number, and then a few letters. */
const WITH_UNIT = /^[+-]?\d[\d.,]* ?([\p{L}%\u00b0/]{1,6})$/u;

const INFINITY = /^([+\u2212-]?)inf(inity)?$/i;

export function isInfinity(text: string): boolean {
  return INFINITY.test(text);
}

/** The value of a cell that is infinite or too large to compute with. Undefined for any other. */
export function extremeIn(text: string, mark: DecimalMark): number | undefined {
  const sign = INFINITY.exec(text)?.[1];
  if (sign !== undefined) return sign === "" || sign === "+" ? Number.POSITIVE_INFINITY : Number.NEGATIVE_INFINITY;
  const value = parseNumber(text, mark);
  return Math.abs(value) > LARGEST_VALUE ? value : undefined;
}

export function extremesWarning(place: string, text: string, column: string, count: number): string {
  const others = count > 1 ? `, like ${counted(count - 1, "other")} there` : "";
  return `${place}: ${show(text)} in column ${show(column)} is too large to compute with${others}. It counts as missing, though an archive keeps it.`;
}

/** `suffix` is the unit behind the column's first number. A value in another unit is no gap. */
export function notANumber(text: string, column: string, suffix: string): string {
  const unit = WITH_UNIT.exec(text)?.[1];
  if (unit === undefined || unit === suffix || /^e$/i.test(unit)) {
    return `${show(text)} is not a number in column ${show(column)}. Use ${showOption("missing")} to treat it as a gap.`;
  }
  const others = suffix ? `is in ${show(suffix)}` : "has no unit";
  return (
    `${show(text)} is in ${show(unit)}, but column ${show(column)} ${others} above. ` +
    `Export it in one unit, or leave it out with ${showOption("columns")}.`
  );
}

/** Whether a whole number has lost digits. A double's own shortest spelling has not. */
export function isRounded(text: string, value: number): boolean {
  return /^-?\d+$/.test(text) && Number.isFinite(value) && String(value) !== text && BigInt(text) !== BigInt(value);
}

export function roundingWarning(text: string, value: number, column: string): string {
  const step = 2 ** (Math.floor(Math.log2(Math.abs(value))) - 52);
  return (
    `${text} in column ${show(column)} has more digits than can be computed with, so differences under ${step} ` +
    `are not seen, even by ${showOption("maxError")}. Tables and archives are written with every digit.`
  );
}
