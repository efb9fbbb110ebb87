// The lengths at which a shape is looked for, when it may run faster or slower.
import { OptionError } from "@mrpyca/series";
import { checkNumber, isList, show } from "@mrpyca/series/internal";

/** Neighbouring lengths differ by at most this factor, or by one row. Each length costs a search of its own. */
const STEP = 1.02;
const LEAST_FACTOR = 0.1;
const MOST_FACTOR = 10;

/** Both ends of the range, and steps from the query's own length. Nearest to that length first. */
export function lengthsOf(rows: number, stretch: readonly [number, number] | undefined): number[] {
  if (stretch === undefined) return [rows];
  const [shortest, longest] = checkStretch(stretch).map((factor) =>
    Math.max(Math.min(rows, 2), Math.round(rows * factor)),
  );
  const lengths = new Set([rows, shortest, longest]);
  for (let length = rows; length < longest; length = Math.max(length + 1, Math.floor(length * STEP)))
    lengths.add(length);
  for (let length = rows; length > shortest; length = Math.min(length - 1, Math.ceil(length / STEP)))
    lengths.add(length);
  const apart = (length: number): number => Math.abs(Math.log(length / rows));
  return [...lengths].filter((length) => length >= shortest && length <= longest).sort((a, b) => apart(a) - apart(b));
}

function checkStretch(stretch: unknown): number[] {
  if (!isList(stretch) || stretch.length !== 2) {
    throw new OptionError(
      `stretch must be the least and the greatest factor, as in [0.8, 1.25], but is ${show(stretch)}.`,
      { option: "stretch" },
    );
  }
  const within = (name: string, factor: unknown, from: number): number =>
    checkNumber(name, factor, `from ${from} to ${MOST_FACTOR}`, (n) => n >= from && n <= MOST_FACTOR);
  const least = within("The least stretch", stretch[0], LEAST_FACTOR);
  return [least, within("The greatest stretch", stretch[1], least)];
}
