// Rows on their way into an archive, with the columns that they came with.
import type { Labels, Series } from "@mrpyca/series";
import {
  allRows,
  checkSeries,
  findOutages,
  hasRow,
  isGrouped,
  joinLabels,
  LARGEST_VALUE,
  partsOf,
  splitOf,
  timesAt,
} from "@mrpyca/series/internal";
import { LARGEST_WHOLE } from "../codec/forms.js";
import { momentOf } from "./moments.js";
import { type Cell, type ChannelColumns, type ClockColumns, keyOf, MARK, type Rows } from "./rows.js";
import type { Channel, Column, Schema, TimeSchema } from "./schema.js";

export interface Batch {
  readonly schema: Schema;
  readonly rows: Rows;
  /** Its times are bigints of nanoseconds. */
  readonly isFine: boolean;
  /** It had no times of its own. They count on from the archive's rows, at so many a second. */
  readonly rate?: number | undefined;
  /** It was put together from several, so its roles were told from only some of its rows. */
  readonly isJoined?: boolean | undefined;
}

/** Its columns are the time, the groups, the channels and the states. */
export function batchOf(series: Series): Batch {
  checkSeries(series);
  const { time, by, states, names, units, kinds } = series;
  const isFine = series.timeOrigin !== undefined && series.epochUnit === "ns";
  const channels = hasStandIns(series) ? [] : [...names.keys()];
  const columns: Column[] = [
    ...(time ? [{ role: "time", name: series.timeName, type: series.epochUnit ? undefined : "float64" } as const] : []),
    ...by.map(({ name }): Column => ({ role: "group", name })),
    ...channels.map(
      (c): Channel => ({
        role: "channel",
        name: names[c],
        unit: units[c],
        kind: kinds[c],
        bound: 0,
        isShare: false,
        type: "float64",
      }),
    ),
    ...states.map(({ name }): Column => ({ role: "state", name })),
  ];
  const maxGap = series.maxGap && isFine ? series.maxGap / 1e6 : series.maxGap;
  return {
    schema: { columns, time: time && timeSchemaOf(series, isFine), maxGap },
    isFine,
    rows: {
      ...timesOf(series),
      count: series.rows,
      marks: marksOf(series),
      groups: isGrouped(series) ? keysOf(by) : undefined,
      channels: channels.map((c) => ({ values: series.channels[c] })),
      cells: states.map(cellsOf),
    },
  };
}

export function cellsOf({ words, codes }: Labels): Cell[] {
  const cells = words.map((word) => word || null);
  const column = new Array<Cell>(codes.length);
  for (let row = 0; row < codes.length; row++) column[row] = cells[codes[row]];
  return column;
}

/** What `value` lost of a whole number that was written in digits. */
export function residueOf(value: number, written: unknown): number {
  const digits = String(written).trim();
  if (!/^[+-]?\d+$/.test(digits)) return 0;
  const residue = Number(BigInt(digits) - BigInt(value));
  return Math.abs(residue) <= LARGEST_WHOLE ? residue : 0;
}

/** `cells` are what the values were read from. Those out of range become missing, with their values as residues. */
export function withResidues(values: Float64Array, cells: readonly unknown[]): ChannelColumns {
  const isLarge = (value: number): boolean => Math.abs(value) > Number.MAX_SAFE_INTEGER;
  if (!values.some(isLarge)) return { values };
  const isExtreme = (value: number): boolean => Math.abs(value) > LARGEST_VALUE;
  const residueAt = (value: number, row: number): number => (isLarge(value) ? residueOf(value, cells[row]) : 0);
  return {
    values: values.map((value) => (isExtreme(value) ? Number.NaN : value)),
    residues: values.map((value, row) => (isExtreme(value) ? value : residueAt(value, row))),
  };
}

/** Each row's key. */
export function keysOf(by: readonly Labels[]): Cell[] {
  const { codes } = by.reduce(joinLabels);
  const keys: string[] = [];
  const cells = new Array<Cell>(codes.length);
  for (let row = 0; row < codes.length; row++) {
    keys[codes[row]] ??= keyOf(by.map((labels) => labels.words[labels.codes[row]]));
    cells[row] = keys[codes[row]];
  }
  return cells;
}

/** Whether its channels are only the numbers of its states. */
function hasStandIns({ names, channels, states, kinds }: Series): boolean {
  const standsIn = ({ name, codes }: Labels, c: number): boolean =>
    name === names[c] && kinds[c].hold && codes.every((code, row) => code === channels[c][row]);
  return states.length === names.length && states.every(standsIn);
}

function timeSchemaOf({ timeName, timeOrigin, epochUnit }: Series, isFine: boolean): TimeSchema {
  const isDate = epochUnit !== undefined;
  return {
    name: timeName,
    unit: isFine ? "ms" : epochUnit,
    isWide: timeOrigin !== undefined && !isFine,
    style: isDate ? "utc" : "number",
    joint: isDate ? "T" : "",
    decimals: 0,
    utcOffset: 0,
  };
}

function timesOf(series: Series): ClockColumns {
  if (series.timeOrigin === undefined) return { time: series.time };
  const time = new Float64Array(series.rows);
  const fractions = new Float64Array(series.rows);
  for (const [row, given] of (timesAt(series, allRows(series.rows)) as BigInt64Array).entries()) {
    ({ time: time[row], fraction: fractions[row] } = momentOf(given));
  }
  return { time, fractions };
}

/** Only what the times do not show. */
function marksOf(series: Series): Float64Array | undefined {
  const members = isGrouped(series) ? splitOf(series).members : undefined;
  let marks: Float64Array | undefined;
  for (const [g, part] of partsOf(series).entries()) {
    const { time, direction, breaks, outages } = part;
    const found = series.time ? findOutages(part) : new Uint32Array(0);
    const marked: [Uint32Array, number][] = [
      [breaks.filter((row) => !time || (time[row] - time[row - 1]) * direction >= 0), MARK.break],
      [outages.filter((row) => !hasRow(found, row)), MARK.outage],
      [found.filter((row) => !hasRow(outages, row)), MARK.noOutage],
    ];
    for (const [rows, mark] of marked.filter(([own]) => own.length > 0)) {
      marks ??= new Float64Array(series.rows);
      for (const row of rows) marks[members?.[g][row] ?? row] += mark;
    }
  }
  return marks;
}
