// Columns that only number the rows.
import { epochUnitOf } from "./epochs.js";
import { bare } from "./fields.js";
import type { Header } from "./header.js";
import { type DecimalMark, parseNumber } from "./numbers.js";
import { type Column, SAMPLE_CELLS } from "./sampled-columns.js";

const COUNTER_NAME =
  /^(#|index|idx|id|record|rec|row|n|no\.?|nr\.?|seq|sequence|sample|scan|frame|unnamed: ?0|__index_level_0__)$/i;
/** The share of steps that must go up: by any whole number under a counter's name, and by one under any other. */
const RISING_IF_NAMED = 0.9;
const BY_ONE_OTHERWISE = 0.98;
/** Numbers from here on that go up by one are seconds since 1970. */
const LARGEST_START = 1e8;

/** The first column, or one named like a counter, that goes up by one; the named one may skip. */
export function isCounter({ body }: Header, column: Column, c: number, mark: DecimalMark | undefined): boolean {
  const byName = COUNTER_NAME.test(column.name);
  if (column.kind !== "number" || (c > 0 && !byName)) return false;
  const values = body.slice(0, SAMPLE_CELLS).map(({ cells }) => parseNumber(bare(cells[c]), mark ?? "."));
  const [start] = values;
  // A data frame's index may be its time.
  if (!Number.isInteger(start) || (/index/i.test(column.name) && epochUnitOf(values))) return false;

  const steps = values
    .slice(1)
    .map((value, i) => value - values[i])
    .filter((step) => !Number.isNaN(step));
  const share = (holds: (step: number) => boolean): number => steps.filter(holds).length / steps.length;
  if (byName) return steps.length === 0 || share((step) => step > 0 && Number.isInteger(step)) > RISING_IF_NAMED;
  const startsLikeOne = column.named ? start === 0 || start === 1 : start < LARGEST_START;
  return startsLikeOne && steps.length > 1 && share((step) => step === 1) > BY_ONE_OTHERWISE;
}

/** R and pandas leave the first column unnamed. Its numbers still rise, but skip, once rows have been dropped. */
export function isRowNames([first, second]: readonly Column[]): boolean {
  const rises = (cell: string, i: number): boolean =>
    /^\d+$/.test(cell) && !(Number(cell) <= Number(first.cells[i - 1]));
  return !first.named && second?.named && first.cells.every(rises);
}
