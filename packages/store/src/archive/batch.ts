// Rows on their way into an archive, with the columns that they came with.
import type { Labels, Series } from "@mrpyca/series";
import { checkSeries, findOutages, isGrouped, joinLabels, partsOf, splitOf, timesAt, allRows } from "@mrpyca/series/internal";
import { momentOf } from "./moments.js";
import { type Cell, type ClockColumns, keyOf, MARK, type Rows } from "./rows.js";
import type { Channel, Column, Schema, TimeSchema } from "./schema.js";

export interface Batch {
  /** With no bounds. */
  readonly schema: Schema;
  readonly rows: Rows;
  /** Its times are bigints of nanoseconds. */
  readonly isFine: boolean;
}

/** Its columns are the time, the groups, the channels and the states. */
export function batchOf(series: Series): Batch {
  checkSeries(series);
  const { time, by, states, names, units, kinds } = series;
  const isFine = series.timeOrigin !== undefined && series.epochUnit === "ns";
  const channels = hasStandIns(series) ? [] : [...names.keys()];
  const marksOutages = time !== undefined ? statesOutages(series) : series.outages.length > 0;
  const columns: Column[] = [
    ...(time ? [{ role: "time", name: series.timeName } as const] : []),
    ...by.map(({ name }): Column => ({ role: "group", name })),
    ...channels.map((c): Channel => ({ role: "channel", name: names[c], unit: units[c], kind: kinds[c], bound: 0, isShare: false })),
    ...states.map(({ name }): Column => ({ role: "state", name })),
  ];
  const maxGap = series.maxGap && isFine ? series.maxGap / 1e6 : series.maxGap;
  return {
    schema: { columns, time: time && timeSchemaOf(series, isFine), maxGap, marksOutages },
    isFine,
    rows: {
      ...timesOf(series),
      count: series.rows,
      marks: marksOf(series, marksOutages),
      groups: isGrouped(series) ? keysOf(by) : undefined,
      channels: channels.map((c) => ({ values: series.channels[c] })),
      cells: states.map(cellsOf),
    },
  };
}

export function cellsOf({ words, codes }: Labels): Cell[] {
  const cells = words.map((word) => word || null);
  return Array.from(codes, (code) => cells[code]);
}

/** Each row's key. */
export function keysOf(by: readonly Labels[]): Cell[] {
  const { codes } = by.reduce(joinLabels);
  const keys: string[] = [];
  return Array.from(codes, (code, row) => (keys[code] ??= keyOf(by.map((labels) => labels.words[labels.codes[row]]))));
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
    style: isDate ? "date" : "number",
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

/** Whether its outages are other than those that its times would show. */
function statesOutages(series: Series): boolean {
  return partsOf(series).some((part) => {
    const found = findOutages(part);
    return found.length !== part.outages.length || found.some((row, i) => row !== part.outages[i]);
  });
}

/** Only the breaks that the times do not show. */
function marksOf(series: Series, marksOutages: boolean): Float64Array | undefined {
  const members = isGrouped(series) ? splitOf(series).members : undefined;
  const breaks = partsOf(series).flatMap(({ breaks: own, time, direction }, g) =>
    Array.from(own)
      .filter((row) => !time || (time[row] - time[row - 1]) * direction >= 0)
      .map((row) => members?.[g][row] ?? row),
  );
  const outages = marksOutages ? series.outages : [];
  if (breaks.length + outages.length === 0) return undefined;
  const marks = new Float64Array(series.rows);
  for (const row of breaks) marks[row] += MARK.break;
  for (const row of outages) marks[row] += MARK.outage;
  return marks;
}
