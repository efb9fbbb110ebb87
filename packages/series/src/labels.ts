// Columns of words: the group that a row is in, or the state that it shows.
import { isList } from "./checks.js";
import { InputError } from "./errors.js";
import { pick } from "./rows.js";
import { show } from "./show.js";

/** A column of words, each stored once. Row i has `words[codes[i]]`; an empty cell is the word `""`. */
export interface Labels {
  readonly name: string;
  readonly words: readonly string[];
  readonly codes: Uint32Array;
}

/** Columns by name, with a cell for each row; or the `by` or `states` of another series with the same rows. */
export type LabelsInput = Readonly<Record<string, ArrayLike<string | number | boolean | null>>> | readonly Labels[];

export function readLabels(option: string, input: LabelsInput | undefined, rows: number): Labels[] {
  if (input === undefined) return [];
  const columns: Labels[] = Array.isArray(input)
    ? input.map((labels) => checkCoded(option, labels))
    : Object.entries(input).map(([name, cells]) => labelsOf(name, checkCells(option, cells)));
  const uneven = columns.find(({ codes }) => codes.length !== rows);
  if (uneven) {
    throw new InputError(
      `${option}: ${show(uneven.name)} has ${uneven.codes.length} rows, but the channels have ${rows}.`,
    );
  }
  return columns;
}

function checkCoded(option: string, labels: Labels): Labels {
  const { name, words, codes } = labels ?? {};
  const hasWords = Array.isArray(words) && words.every((word) => typeof word === "string");
  if (typeof name !== "string" || !hasWords || !(codes instanceof Uint32Array)) throw notColumns(option);
  for (let row = 0; row < codes.length; row++) {
    if (codes[row] >= words.length)
      throw new InputError(`${option}: row ${row} of ${show(name)} has no word.`, { row });
  }
  return labels;
}

function checkCells(option: string, cells: unknown): ArrayLike<unknown> {
  if (isList(cells)) return cells;
  throw notColumns(option);
}

function notColumns(option: string): InputError {
  return new InputError(`${option} must give columns by name, as in { mode: ["RUN", "RUN", "FAULT"] }.`);
}

/** Words are numbered as they first appear. */
export function labelsOf(name: string, cells: ArrayLike<unknown>): Labels {
  const known = new Map<unknown, number>();
  const codes = new Uint32Array(cells.length);
  for (let row = 0; row < codes.length; row++) {
    const cell = Number.isNaN(cells[row]) ? "" : (cells[row] ?? "");
    codes[row] = known.get(cell) ?? known.size;
    if (codes[row] === known.size) known.set(cell, known.size);
  }
  return { name, words: Array.from(known.keys(), String), codes };
}

/** Between the words of several columns, in the name of a group. */
export const WORD_JOINT = " / ";

/** One word for each pair that occurs. */
export function joinLabels(left: Labels, right: Labels): Labels {
  const width = right.words.length;
  const pairs = new Float64Array(left.codes.length);
  for (let row = 0; row < pairs.length; row++) pairs[row] = left.codes[row] * width + right.codes[row];
  const { words, ...joined } = labelsOf(left.name + WORD_JOINT + right.name, pairs);
  const wordOf = (pair: number): string =>
    left.words[Math.floor(pair / width)] + WORD_JOINT + right.words[pair % width];
  return { ...joined, words: words.map((pair) => wordOf(Number(pair))) };
}

export function labelsAt(labels: Labels, rows: Uint32Array): Labels {
  return { ...labels, codes: pick(labels.codes, rows) };
}
