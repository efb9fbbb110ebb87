// Checks of what is pushed to a stream. Each error names the row.
import { InputError } from "@mrpyca/series";
import { isList, LARGEST_VALUE, show } from "@mrpyca/series/internal";

/** A row of states alone needs no values. */
export function checkRow(values: unknown, hasStates: boolean, index: number): void {
  if (!isList(values) || (values.length === 0 && !hasStates)) {
    throw new InputError(`Row ${index} must be an array with a number for each channel, but is ${show(values)}.`, {
      row: index,
    });
  }
}

/** Bigints count from the first one, so that nanoseconds stay exact. */
export function offsetOf(time: unknown, first: unknown, index: number): number {
  if (typeof time !== typeof first) {
    throw new InputError(
      `Row ${index}: the time is ${show(time)}, but the first row's was ${show(first)}. Use one kind.`,
      { row: index },
    );
  }
  if (time === undefined) return index;
  if (typeof time === "bigint") return Number(time - (first as bigint));
  if (typeof time === "number" && Math.abs(time) <= LARGEST_VALUE) return time;
  throw new InputError(`Row ${index}: ${show(time)} is not a usable time.`, { row: index });
}

export function readRow(values: ArrayLike<unknown>, row: Float64Array, index: number): void {
  if (values.length !== row.length) {
    throw new InputError(`Row ${index} has ${values.length} values, but the stream has ${row.length} channels.`, {
      row: index,
    });
  }
  for (let c = 0; c < row.length; c++) {
    const value = values[c] === null ? Number.NaN : values[c];
    if (typeof value !== "number" || Math.abs(value) > LARGEST_VALUE) {
      throw new InputError(
        `Row ${index}, channel ${c}: ${show(value)} is not a usable number. Use NaN for a missing value.`,
        { row: index },
      );
    }
    row[c] = value;
  }
}
