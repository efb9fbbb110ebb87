// Some rows of an archive in memory, by column.
import { allRows, rangeOf, valuesAt } from "@mrpyca/series/internal";
import type { Extent } from "./directory.js";

/** A cell of a column that is not a channel. Null is empty. */
export type Cell = string | number | bigint | boolean | null;

/** A fraction counts millionths of a time's unit. */
export const FRACTIONS = 1_000_000;
/** What a row's time does not show: that a run starts there, or that an outage ends there or does not. */
export const MARK = { break: 1, outage: 2, noOutage: 4 } as const;
/** A date's zone is 0 if it stated none, `utc` for a Z, and otherwise its offset in minutes east plus `offsets`. */
export const ZONE = { utc: 1, offsets: 2000 } as const;

type Numbers = Float64Array | undefined;

/** Each of these but the time is all 0 where it is undefined. */
export interface ClockColumns {
  readonly time?: Numbers;
  readonly fractions?: Numbers;
  readonly zones?: Numbers;
  readonly marks?: Numbers;
}

export interface ChannelColumns {
  readonly values: Float64Array;
  /**
   * What `values` cannot hold: the last digits of a whole number beyond 2^53. Or, where the value is missing, an extreme:
   * one that is infinite, or too large to compute with.
   */
  readonly residues?: Numbers;
  /** Only in a batch as it was read: the cells as written, of numbers that may turn out to name groups. */
  readonly spellings?: Cell[] | undefined;
}

export function hasExtremes({ values, residues }: ChannelColumns): boolean {
  return residues?.some((residue, row) => residue !== 0 && Number.isNaN(values[row])) ?? false;
}

/** From here on, a number is written with an exponent. */
const LARGEST_IN_DIGITS = 1e21;

/** A large whole number is a bigint, so that all its digits are written. */
export function cellAt({ values, residues }: ChannelColumns, row: number): number | bigint | null {
  const value = values[row];
  if (Number.isNaN(value)) return residues?.[row] || null;
  const size = Math.abs(value);
  if (size <= Number.MAX_SAFE_INTEGER || (size >= LARGEST_IN_DIGITS && !residues?.[row])) return value;
  return BigInt(value) + BigInt(residues?.[row] ?? 0);
}

/** A channel or a column of cells is undefined if it was not asked for. */
export interface Rows extends ClockColumns {
  readonly count: number;
  /** Each row's group: the JSON of a list of its words. */
  readonly groups?: Cell[] | undefined;
  readonly channels: readonly (ChannelColumns | undefined)[];
  readonly cells: readonly (Cell[] | undefined)[];
}

/** Makes one column from the same column of each part. */
interface Combiner {
  numbers(columns: Numbers[]): Float64Array;
  cells(columns: Cell[][]): Cell[];
}

function combine(parts: readonly Rows[], count: number, combiner: Combiner): Rows {
  const numbers = (columnOf: (part: Rows) => Numbers): Numbers =>
    parts.some(columnOf) ? combiner.numbers(parts.map(columnOf)) : undefined;
  const cells = (columnOf: (part: Rows) => Cell[] | undefined): Cell[] | undefined =>
    columnOf(parts[0]) && combiner.cells(parts.map(columnOf) as Cell[][]);
  return {
    count,
    time: numbers((part) => part.time),
    fractions: numbers((part) => part.fractions),
    zones: numbers((part) => part.zones),
    marks: numbers((part) => part.marks),
    groups: cells((part) => part.groups),
    channels: parts[0].channels.map((_, c) => {
      const values = numbers((part) => part.channels[c]?.values);
      return values && { values, residues: numbers((part) => part.channels[c]?.residues) };
    }),
    cells: parts[0].cells.map((_, c) => cells((part) => part.cells[c])),
  };
}

/** Shares memory with `rows`. */
export function sliceRows(rows: Rows, start: number, stop: number = rows.count): Rows {
  if (start === 0 && stop === rows.count) return rows;
  return combine([rows], stop - start, {
    numbers: ([column]) => (column as Float64Array).subarray(start, stop),
    cells: ([column]) => column.slice(start, stop),
  });
}

export function pickRows(rows: Rows, picked: ArrayLike<number>): Rows {
  const count = picked.length;
  return combine([rows], count, {
    numbers: ([column]) => {
      const values = new Float64Array(count);
      for (let i = 0; i < count; i++) values[i] = (column as Float64Array)[picked[i]];
      return values;
    },
    cells: ([column]) => Array.from(picked, (row) => column[row]),
  });
}

/** Shares no memory with `rows`. */
export function copyRows(rows: Rows): Rows {
  return combine([rows], rows.count, {
    numbers: ([column]) => (column as Float64Array).slice(),
    cells: ([column]) => column.slice(),
  });
}

/** Whether the columns lie one after another, and are all of their buffer. */
function fillOneBuffer(columns: readonly Numbers[]): boolean {
  const buffer = columns[0]?.buffer;
  let end = 0;
  for (const column of columns) {
    if (!column || column.buffer !== buffer || column.byteOffset !== end) return false;
    end += column.byteLength;
  }
  return end === buffer?.byteLength;
}

/** It may share memory with the parts. */
export function joinRows(parts: readonly Rows[]): Rows {
  if (parts.length === 1) return parts[0];
  const count = countRows(parts);
  return combine(parts, count, {
    numbers: (columns) => {
      if (fillOneBuffer(columns)) return new Float64Array((columns[0] as Float64Array).buffer);
      const values = new Float64Array(count);
      let at = 0;
      for (const [i, column] of columns.entries()) {
        if (column) values.set(column, at);
        at += parts[i].count;
      }
      return values;
    },
    cells: (columns) => ([] as Cell[]).concat(...columns),
  });
}

export function countRows(parts: readonly { readonly count: number }[]): number {
  return parts.reduce((sum, { count }) => sum + count, 0);
}

/** Each time with its fraction, as nearly as a double has it. Without a clock it is the row, from `firstRow`. */
export function roughTimes({ count, time, fractions }: Rows, firstRow: number): Float64Array {
  if (time && !fractions) return time;
  const rough = new Float64Array(count);
  for (let row = 0; row < count; row++) {
    rough[row] = time && fractions ? time[row] + fractions[row] / FRACTIONS : firstRow + row;
  }
  return rough;
}

export function extentOfRows(rows: Rows): Extent {
  const [earliest, latest] = rangeOf(roughTimes(rows, 0));
  return { count: rows.count, earliest, latest };
}

/** Compares the times of two rows, which may be of different batches. */
export function compareTimes(a: ClockColumns, row: number, b: ClockColumns, other: number): number {
  const whole = (a.time as Float64Array)[row] - (b.time as Float64Array)[other];
  return whole || (a.fractions?.[row] ?? 0) - (b.fractions?.[other] ?? 0);
}

/** Rows of one time keep their order. */
export function inTimeOrder(rows: Rows): Rows {
  let row = 1;
  while (row < rows.count && compareTimes(rows, row - 1, rows, row) <= 0) row++;
  if (row >= rows.count) return rows;
  return pickRows(
    rows,
    Array.from(allRows(rows.count)).sort((a, b) => compareTimes(rows, a, rows, b)),
  );
}

/** `dropped` must rise. */
export function withoutRows(rows: Rows, dropped: readonly number[]): Rows {
  if (dropped.length === 0) return rows;
  const kept = new Uint32Array(rows.count - dropped.length);
  for (let row = 0, passed = 0; row < rows.count; row++) {
    if (dropped[passed] === row) passed++;
    else kept[row - passed] = row;
  }
  return pickRows(rows, kept);
}

/** The rows of one group in a block, which are stored side by side. */
export interface Run {
  readonly group: string;
  readonly count: number;
}

export function appendTo<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** The order in which a block's rows are stored: by group, and those as they first appear. */
export function storedOrder(groups: readonly Cell[]): { order: Uint32Array; runs: Run[] } {
  const members = rowsByGroup({ count: groups.length, groups });
  const order = new Uint32Array(groups.length);
  let at = 0;
  const runs = Array.from(members, ([group, rows]) => {
    order.set(rows, at);
    at += rows.length;
    return { group: String(group), count: rows.length };
  });
  return { order, runs };
}

/** In order of first appearance. Without groups, the one key is undefined. */
export function rowsByGroup(rows: {
  count: number;
  groups?: readonly Cell[] | undefined;
}): Map<Cell | undefined, number[]> {
  const { count, groups } = rows;
  const members = new Map<Cell | undefined, number[]>();
  for (let row = 0; row < count; row++) appendTo(members, groups?.[row], row);
  return members;
}

export function keyOf(words: readonly string[]): string {
  return JSON.stringify(words);
}

/** The inverse of {@link keyOf}; undefined for anything else. */
export function wordsOf(key: Cell): string[] | undefined {
  try {
    const words: unknown = JSON.parse(String(key));
    return Array.isArray(words) && words.every((word) => typeof word === "string") ? words : undefined;
  } catch {
    return undefined;
  }
}

/** Each group's key, and its own values of any column. Without groups, there is one with an empty key. */
export function* eachGroup({
  groups,
}: Rows): Iterable<{ key: string; members?: Uint32Array; own(values: Float64Array): Float64Array }> {
  if (!groups) return yield { key: "", own: (values) => values };
  const { order, runs } = storedOrder(groups);
  let stop = 0;
  for (const { group, count } of runs) {
    stop += count;
    const members = order.subarray(stop - count, stop);
    yield { key: group, members, own: (values) => valuesAt(values, members) };
  }
}
