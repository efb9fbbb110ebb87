// Cells that look like numbers, and are labels.
import { groupHint } from "../signals/vocabulary.js";
import { isFault } from "./cell-kinds.js";

/** Such as the number of a station. */
const CODE = /^0\d*[1-9]\d{4,}$/;
/** A whole number with a zero in front, and a word with a digit in it. */
const PADDED = /^0\d+$/;
const WITH_DIGIT = /^[\w.-]*\d[\w.-]*$/;
/** Numbers repeat as labels do if there are at least this many cells for each. */
const CELLS_PER_LABEL = 3;

export function isPadded(cell: string): boolean {
  return PADDED.test(cell);
}

/** Digits that name something: no reading has zeros in front and a sensor's name, or stays at one such value. */
export function areCodes(name: string, cells: readonly string[]): boolean {
  const hint = groupHint(name, true);
  if (hint === "sure") return cells.some(isPadded);
  const isCode =
    hint === "likely" ? isPadded(cells[0]) && Number(cells[0]) > 0 : cells.length > 1 && CODE.test(cells[0]);
  return isCode && cells.every((cell) => cell === cells[0]);
}

/** Such as `0042` beside `00A7`, or `1.10` beside `1.9b`: a few labels, of which some happen to look like numbers. */
export function areLabels(name: string, numbers: readonly string[], strays: readonly string[]): boolean {
  if (strays.length === 0 || strays.some(isFault)) return false;
  const repeat = (cells: readonly string[]): boolean => cells.length >= CELLS_PER_LABEL * new Set(cells).size;
  const areAlike = strays.every((cell) => WITH_DIGIT.test(cell)) && repeat(strays) && repeat(numbers);
  return areAlike || groupHint(name, true) === "sure";
}
